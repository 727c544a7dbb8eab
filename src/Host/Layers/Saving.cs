using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>Hands the changes in the diff to a snapshot or project. They keep their places, so no variable changes.</summary>
internal static class Saving
{
    /// <param name="saved">What was written to its file.</param>
    public static void GiveTo(Layer layer, List<Proposal> saved, Journal journal)
    {
        var order = journal.EntriesOf(layer).Count();
        foreach (var proposal in saved)
        {
            var (patch, change) = (proposal.Patch, proposal.Change);
            var history = journal.HistoryOf(change.Name);
            var (baseline, present) = (history.Baseline, history.Value);
            var entries = history.EntriesInDiff();
            history.NoteSeparator(patch);
            if (layer.Source.IsProject)
                entries = entries.ConvertAll(entry => ForProject(history, entry));

            // The user has declined a part of the change. That part is taken out of the layer, and stays as an edit.
            if (change.After != present)
            {
                entries.Add(history.Append(change.After, journal.LastLayer));
                history.Append(present, journal.LastLayer);
            }
            // The layer also holds what other layers give, as after `save --all`, and keeps that when they go.
            else if (change.Before != baseline || entries.Count == 0)
            {
                entries.Add(history.Append(present, journal.LastLayer));
                entries[^1].Patch = patch;
            }

            order++;
            foreach (var entry in entries)
            {
                entry.SavedIn = layer;
                entry.Order = order;
            }
        }
    }

    /// <summary>
    /// A project gives what its files say, so neither undo nor the file that the change came from has a hold on it.
    /// </summary>
    private static Entry ForProject(VariableHistory history, Entry entry)
    {
        var detached = history.Detach(entry);
        detached.MadeBy = null;
        return detached;
    }
}
