using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class UndoCommand(History history, Terminal terminal)
{
    [Command(Description = "Take back the last command that changed this shell.")]
    [Usage("ep undo")]
    public void Run([Option('l', Description = "Only show the steps, the latest first.")] bool list)
    {
        if (!list)
        {
            terminal.Remark($"Undid '{history.Undo()}'.");
            return;
        }
        var undone = history.Redoable().Select(step => Row("undone", step)).Reverse();
        var done = history.Undoable().Select((step, index) => Row((index + 1).ToString(), step));
        Table.Print(terminal, [.. undone, .. done]);
    }

    private static string[] Row(string label, HistoryEntry step) =>
        [label, step.Command, Wording.FewNames(step.InShell.Select(change => change.Name))];
}
