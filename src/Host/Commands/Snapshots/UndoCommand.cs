using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class UndoCommand(Caller caller, UndoAndRedo history, Terminal terminal)
{
    [Command(Description = "Take back the last command that changed this shell.")]
    [Usage("ep undo")]
    public void Run([Option('l', Description = "Only show the steps, the latest first.")] bool list)
    {
        if (!list)
        {
            history.Step(isForward: false);
            return;
        }
        var steps = caller.Session.ReadJournal().Undo;
        var undone = steps.Redoable.Select(step => Row("undone", step));
        var done = steps.Undoable.AsEnumerable().Reverse().Select((step, index) => Row((index + 1).ToString(), step));
        Table.Print(terminal, [.. undone, .. done]);
    }

    private static string[] Row(string label, UndoStep step) => [label, step.Command, Wording.FewNames(step.Variables)];
}
