using Cocona;
using Envprobe.Host.Cli;

namespace Envprobe.Host.Commands;

internal sealed class RedoCommand(UndoAndRedo history)
{
    [Command(Description = "Do again what undo took back.")]
    [Usage("ep redo")]
    public void Run() => history.Step(isForward: true);
}
