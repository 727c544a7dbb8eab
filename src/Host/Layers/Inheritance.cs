namespace Envprobe.Host.Layers;

/// <summary>What a child shell learns of its parent's journal: the layers, and the values between them.</summary>
internal static class Inheritance
{
    /// <summary>
    /// A journal with the layers alone, each entry as it is replayed now. Of the user's edits, only the results are in it.
    /// </summary>
    public static Journal ForChildren(Journal parent)
    {
        var child = Journal.WithoutTypes();
        child.LastLayer = parent.LastLayer;
        child.AllLayers.AddRange(parent.Layers);
        foreach (var history in parent.Histories.Values.Where(history => history.Entries.Exists(IsOfLayer)))
            Copy(history, child);
        return child;
    }

    /// <summary>Makes what a journal has so far the past of its first environment. None of it is in the diff.</summary>
    public static void TakeOver(Journal journal)
    {
        journal.AllLayers.ForEach(layer => layer.IsInherited = true);
        foreach (var history in journal.Histories.Values)
        {
            history.Append(journal.FirstEnvironment.GetValueOrDefault(history.Name), journal.LastLayer);
            history.Entries.ForEach(entry => entry.IsInherited = true);
        }
    }

    /// <summary>
    /// What the layers depend on. While it stays the same, so may the record: a child takes any later edit as inherited.
    /// </summary>
    public static List<object> Basis(Journal journal)
    {
        List<object> basis = [];
        foreach (var layer in journal.Layers)
            basis.AddRange([layer.Source, layer.Relations.Key, layer.IsOnlyRequired ? "only required" : ""]);
        foreach (var history in journal.Histories.Values)
            basis.AddRange(history.Entries[..(history.Entries.FindLastIndex(IsOfLayer) + 1)].FindAll(entry => entry.Applies));
        return basis;
    }

    /// <summary>A layer that is set aside counts too, as the child may leave that project.</summary>
    private static bool IsOfLayer(Entry entry) => entry is { IsOn: true, Owner.IsOn: true };

    private static void Copy(VariableHistory history, Journal child)
    {
        VariableHistory? copy = null;
        var value = history.FirstValue;
        foreach (var entry in history.Entries)
        {
            var before = value;
            value = entry.Applies ? history.Repeat(entry, before) : before;
            if (!IsOfLayer(entry))
                continue;

            copy ??= child.AddHistory(history.Name, before);
            copy.Separator = history.Separator;
            copy.Append(before, copy.Entries.LastOrDefault()?.Time ?? 0);
            var layered = copy.Append(value, entry.Time);
            if (!entry.Applies)
                layered.Change = entry.Change;
            layered.Patch = entry.Patch;
            layered.MadeBy = entry.MadeBy is { IsOn: true } maker && child.AllLayers.Contains(maker) ? maker : null;
            layered.SavedIn = entry.SavedIn;
            layered.Order = entry.Order;
        }
    }
}
