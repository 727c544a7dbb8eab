using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class UndoCommand(History history, Terminal terminal)
{
    [Command(Description = "Take back the last command that changed this shell.")]
    [Usage("ep undo")]
    public void Run() => terminal.Remark($"Undid '{history.Undo()}'.");
}
