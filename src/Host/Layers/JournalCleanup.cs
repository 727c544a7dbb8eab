namespace Envprobe.Host.Layers;

/// <summary>Keeps a journal short, so that a command's cost does not grow with the shell's age. No value changes.</summary>
internal static class JournalCleanup
{
    public static void Run(Journal journal)
    {
        var steps = journal.Undo.Undoable.Concat(journal.Undo.Redoable);
        var withinReach = new HashSet<Switchable>(steps.SelectMany(step => step.Switches));
        // A project that the user has unloaded is remembered, and so stays out, until its folder is left.
        journal.AllLayers.RemoveAll(layer => !layer.IsOn && !withinReach.Contains(layer) && !layer.Source.IsProject);

        var layers = new HashSet<Layer>(journal.AllLayers);
        foreach (var history in new List<VariableHistory>(journal.Histories.Values))
        {
            var readers = journal.AllLayers.FindAll(layer => layer.Reads.Contains(history.Name));
            DropWhatCannotReturn(history, layers, withinReach);
            // What redo brings back has to find the entries above it as it left them.
            if (journal.Undo.Redoable.Count == 0)
                FoldOldEdits(history, withinReach, readers);
            var hasFirstValue = history.Value == journal.FirstEnvironment.GetValueOrDefault(history.Name);
            if (hasFirstValue && history.Entries.Count == 0 && readers.Count == 0)
                journal.Histories.Remove(history.Name);
        }
    }

    private static void DropWhatCannotReturn(VariableHistory history, HashSet<Layer> layers, HashSet<Switchable> withinReach)
    {
        foreach (var entry in new List<Entry>(history.Entries))
        {
            var hasLostOwner = entry.Owner is { } owner && !layers.Contains(owner);
            if (entry.MadeBy is { } maker && !layers.Contains(maker))
                entry.MadeBy = null;
            var isIdle = !entry.IsOn || (entry.ChangesNothing && entry.Owner is null);
            if (!hasLostOwner && (!isIdle || withinReach.Contains(entry)))
                continue;

            // Another tool may still put back the value that it began from.
            if (entry.NotedBy.Count == 0)
                history.Entries.Remove(entry);
            else if (hasLostOwner)
                history.Entries[history.Entries.IndexOf(entry)] = Entry.Note(entry.Change, entry.Time, entry.NotedBy);
        }
    }

    private static void FoldOldEdits(VariableHistory history, HashSet<Switchable> withinReach, List<Layer> readers)
    {
        bool IsOld(Entry entry) => entry is { Applies: true, Patch: null, MadeBy: null } && !withinReach.Contains(entry);
        var entries = history.Entries;
        for (var index = entries.Count - 1; index > 0; index--)
        {
            var (earlier, later) = (entries[index - 1], entries[index]);
            var haveOneAuthor = earlier.SavedIn == later.SavedIn && earlier.IsInherited == later.IsInherited;
            // A project that has read the variable lies between them, and has to go on seeing the earlier value.
            if (readers.Exists(layer => earlier.Time < layer.Number && layer.Number <= later.Time))
                continue;
            if (IsOld(earlier) && IsOld(later) && haveOneAuthor && earlier.NotedBy.SequenceEqual(later.NotedBy))
                TryFold(history, index);
        }
    }

    private static void TryFold(VariableHistory history, int index)
    {
        var (earlier, later) = (history.Entries[index - 1], history.Entries[index]);
        var folded = later.Copy();
        folded.Change = earlier.Change with { After = history.Repeat(later, earlier.Change.After) };
        folded.Command = earlier.Command == later.Command ? later.Command : null;
        history.Entries[index] = folded;
        if (history.ValueWith(entry => entry != earlier) == history.Value)
            history.Entries.Remove(earlier);
        else
            history.Entries[index] = later;
    }
}
