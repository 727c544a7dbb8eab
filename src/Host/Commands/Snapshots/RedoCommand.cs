using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Commands;

internal sealed class RedoCommand(UndoAndRedo history, Terminal terminal)
{
    [Command(Description = "Do again what undo took back.")]
    [Usage("ep redo")]
    public void Run() => terminal.Remark($"Redid '{history.Step(isForward: true)}'.");
}
