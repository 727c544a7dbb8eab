using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>Steps back and forth through a shell's changing commands. What the user did by hand since then is kept.</summary>
internal sealed class History(Session session, Func<string, VariableType> typeOf, Terminal terminal)
{
    /// <returns>The command that was undone.</returns>
    public string Undo() => Step(backward: true);

    /// <returns>The command that was done again.</returns>
    public string Redo() => Step(backward: false);

    private string Step(bool backward)
    {
        using var transaction = session.Begin();
        var state = transaction.State;
        var (from, to) = backward ? (state.Undoable, state.Redoable) : (state.Redoable, state.Undoable);
        if (from is not [.., var id] || session.Folder.ReadHistory(id) is not { } entry)
            throw new FailureException(backward ? "there is nothing to undo" : "there is nothing to redo");
        from.RemoveAt(from.Count - 1);
        to.Add(id);

        entry = backward ? entry.Reversed() : entry;
        foreach (var change in entry.InShell)
        {
            var value = Repeat(change, transaction.Environment, () =>
                terminal.Warn($"{change.Name} was changed by hand since, and is left as it is.")
            );
            transaction.SetOrWarn(change.Name, value, terminal);
            if (value == change.After)
                transaction.SetCovered(change.Name, entry.CoveredAfter.Contains(change.Name));
        }
        foreach (var change in entry.InBaseline)
            transaction.SetBaseline(change.Name, Repeat(change, transaction.Baseline, () => { }));
        state.Loads = entry.LoadsAfter ?? state.Loads;
        transaction.Commit(command: null);
        return entry.Command;
    }

    private string? Repeat(Change change, IReadOnlyDictionary<string, string> environment, Action conflict)
    {
        var present = environment.GetValueOrDefault(change.Name);
        if (present == change.Before || present == change.After)
            return change.After;
        var type = ListEvidence.TypeFor(typeOf(change.Name), change.Before, change.After, present);
        if (type is ListType list && !WasReplaced(list.Parse(change.Before), list.Parse(present)))
            return Rebasing.RebaseEntries(list, change, present);
        conflict();
        return present;
    }

    /// <summary>With none of its entries left, the list was not edited but given a new value.</summary>
    private static bool WasReplaced(IReadOnlyList<string> expected, IReadOnlyList<string> present) =>
        expected.Count > 0 && !expected.Intersect(present).Any();
}
