using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class RedoCommand(History history, Terminal terminal)
{
    [Command(Description = "Do again what undo took back.")]
    [Usage("ep redo")]
    public void Run() => terminal.Remark($"Redid '{history.Redo()}'.");
}
