using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

/// <summary>Takes one step back or forth, and says where that has no visible effect.</summary>
internal sealed class UndoAndRedo(Caller caller, Terminal terminal)
{
    private const string ProjectsStay =
        "Project commands are not undone: use 'ep project unset NAME', 'ep project edit' or 'ep stage --off'.";

    public void Step(bool isForward)
    {
        using var transaction = caller.Session.Begin(command: null);
        var caution = !isForward && transaction.State.WasProjectCommandLast ? ProjectsStay : null;
        var step = transaction.Step(isForward)
            ?? throw new FailureException($"there is nothing to {(isForward ? "redo" : "undo")}", caution);
        transaction.State.WasProjectCommandLast = false;
        foreach (var name in step.Variables.Except(transaction.Verify().Select(change => change.Name)))
            ExplainUnchanged(transaction.Journal.HistoryOf(name), step);
        transaction.Commit();

        // The project's files may have changed while it was unloaded.
        if (step.Switches.OfType<Layer>().Any(layer => layer.Source.IsProject))
            caller.Session.HookFiles.Watched.CallSoon();
        if (caution is null)
            terminal.Remark($"{(isForward ? "Redid" : "Undid")} '{step.Command}'.");
        else
            terminal.Tell($"Undid '{step.Command}', which 'ep redo' brings back. {caution}");
    }

    private void ExplainUnchanged(VariableHistory history, UndoStep step)
    {
        var onTop = history.Topmost;
        var switched = history.Entries.FindAll(entry => step.Switches.Any(part => part == entry || part == entry.Owner));
        var isAsAsked = switched.Exists(entry => history.Value == (entry.Applies ? entry.Change.After : entry.Change.Before));
        if (onTop?.Owner is { Source.IsProject: true } project && !isAsAsked)
            terminal.Remark($"{history.Name} stays as it is, as the project {project.Name} gives it.");
        else if (onTop is { IsInherited: false, MadeBy: null, Command: null } && !isAsAsked)
            terminal.Warn($"{history.Name} was changed by hand since, and is left as it is.");
    }
}
