using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>Steps back and forth through a shell's changing commands. What the user did by hand since then is kept.</summary>
internal sealed class History(Caller caller, CurrentVariables variables, Terminal terminal)
{
    /// <returns>The command that was undone.</returns>
    public string Undo()
    {
        using var transaction = caller.Session.Begin();
        var state = transaction.State;
        var entry = MoveLast(state.Undoable, state.Redoable) ?? throw new FailureException("there is nothing to undo");
        state.EditedLists.RemoveAll(entry.FirstEditedLists.Contains);
        Replay(entry.Reversed(), transaction);
        return entry.Command;
    }

    /// <returns>The command that was done again.</returns>
    public string Redo()
    {
        using var transaction = caller.Session.Begin();
        var state = transaction.State;
        var entry = MoveLast(state.Redoable, state.Undoable) ?? throw new FailureException("there is nothing to redo");
        state.EditedLists.AddRange(entry.FirstEditedLists);
        Replay(entry, transaction);
        return entry.Command;
    }

    /// <summary>The steps that undo would take back, the next one first.</summary>
    public List<HistoryEntry> Undoable() => Read(caller.Session.Folder.ReadState().Undoable);

    /// <summary>The same for redo.</summary>
    public List<HistoryEntry> Redoable() => Read(caller.Session.Folder.ReadState().Redoable);

    /// <summary>Newest first. Those that only move layers, or go back to the baseline, give no value of their own.</summary>
    public List<CommandChange> CommandsThatChanged(string name)
    {
        var commands = new List<CommandChange>();
        foreach (var entry in Undoable().Where(entry => entry.InLayers is null && entry.Command != "reset"))
        {
            if (entry.InShell.Find(change => change.Name == name) is { } change)
                commands.Add(new CommandChange("ep " + entry.Command, change));
        }
        return commands;
    }

    /// <summary>With none of its entries left, the list was not edited but given a new value.</summary>
    private static bool WasReplaced(IReadOnlyList<string> expected, IReadOnlyList<string> present) =>
        expected.Count > 0 && !expected.Intersect(present).Any();

    private List<HistoryEntry> Read(List<string> ids) =>
        [.. ids.Select(caller.Session.Folder.ReadHistory).OfType<HistoryEntry>().Reverse()];

    private HistoryEntry? MoveLast(List<string> from, List<string> to)
    {
        if (from.Count == 0)
            return null;
        var id = from[^1];
        from.RemoveAt(from.Count - 1);
        to.Add(id);
        return caller.Session.Folder.ReadHistory(id);
    }

    private void Replay(HistoryEntry entry, Transaction transaction)
    {
        if (ProjectContext.Of(transaction.State.Layers) == (entry.Projects?.Before ?? ""))
            Repeat(entry, transaction);
        else
            RepeatBelowProjects(entry.Projects?.Outside ?? entry, transaction);
        transaction.Commit(command: null);
        // The user may have left the folder of a project that this has brought back.
        if (entry.InLayers?.After.Exists(layer => layer.Source.IsProject) == true)
            caller.Session.Folder.Watched.CallSoon();
    }

    /// <summary>Other projects apply than when the command ran. They are lifted off for the step, and put back on top.</summary>
    private void RepeatBelowProjects(HistoryEntry entry, Transaction transaction)
    {
        var stack = new LayerStack(transaction, variables.TypeOf, terminal);
        var projects = stack.Layers.Where(layer => layer.Source.IsProject).ToList();
        if (!entry.InShell.Exists(change => projects.Exists(project => project.Find(change.Name) is not null)))
            projects.Clear();
        var before = new Dictionary<string, string>(transaction.Environment);
        stack.Remove(projects.Contains);
        Repeat(entry, transaction);
        foreach (var project in projects)
            stack.Push(
                project.Source,
                project.Variables.ConvertAll(one => Proposal.ToApply(variables.Get(one.Name), one.Patch, null))
            );

        foreach (var name in entry.InShell.Select(change => change.Name))
        {
            var isUnchanged = before.GetValueOrDefault(name) == transaction.Environment.GetValueOrDefault(name);
            if (isUnchanged && projects.FindLast(project => project.Find(name) is not null) is { } giver)
                terminal.Remark($"{name} stays as it is, as the project {giver.Name} gives it.");
        }
    }

    private void Repeat(HistoryEntry entry, Transaction transaction)
    {
        foreach (var change in entry.InShell)
        {
            if (!TryRepeat(change, transaction.Environment, out var value))
            {
                terminal.Warn($"{change.Name} was changed by hand since, and is left as it is.");
                continue;
            }
            transaction.SetOrWarn(change.Name, value, terminal);
            if (value == change.After)
                transaction.SetCovered(change.Name, entry.CoveredAfter.Contains(change.Name));
        }
        foreach (var change in entry.InBaseline)
        {
            if (TryRepeat(change, transaction.Baseline, out var value))
                transaction.SetBaseline(change.Name, value);
        }
        if (entry.InLayers is not null)
            transaction.State.Layers = entry.InLayers.RepeatOn(transaction.State.Layers);
    }

    /// <returns>False if the variable has been given another value since.</returns>
    private bool TryRepeat(Change change, IReadOnlyDictionary<string, string> environment, out string? value)
    {
        var present = environment.GetValueOrDefault(change.Name);
        value = change.After;
        if (present == change.Before || present == change.After)
            return true;

        var type = ListEvidence.TypeFor(variables.TypeOf(change.Name), change.Before, change.After, present);
        if (type is not ListType list || WasReplaced(list.Parse(change.Before), list.Parse(present)))
            return false;
        value = Rebasing.RebaseEntries(list, change, present);
        return true;
    }
}
