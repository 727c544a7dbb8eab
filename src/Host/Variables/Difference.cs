namespace Envprobe.Host.Variables;

internal enum DifferenceKind
{
    Defined,
    Undefined,
    Replaced,
    EntryAdded,
    EntryRemoved,
    EntryMoved,
}

/// <summary>The smallest part of a change that is shown to the user, or that they can accept.</summary>
internal sealed record Difference(DifferenceKind Kind, string? Entry = null)
{
    public static List<Difference> AllOf(Change change, Patch patch, VariableType type)
    {
        if (change.Before == change.After)
            return [];
        if (change.Before is null)
            return [new Difference(DifferenceKind.Defined)];
        if (change.After is null)
            return [new Difference(DifferenceKind.Undefined)];

        var entryDifferences = patch is ListPatch edits ? EntryDifferences(change, edits, (ListType)type) : [];
        return entryDifferences.Count > 0 ? entryDifferences : [new Difference(DifferenceKind.Replaced)];
    }

    /// <summary>The added entries, then the removed ones, then the moved ones.</summary>
    private static List<Difference> EntryDifferences(Change change, ListPatch patch, ListType type)
    {
        var before = type.InEffect(change.Before);
        var after = type.InEffect(change.After);
        var oldCopies = new Copies(before);
        var newCopies = new Copies(after);
        var reordered = Reordered(before, after, entry => oldCopies.CountOf(entry) == newCopies.CountOf(entry));

        var added = new List<Difference>();
        var removed = new List<Difference>();
        var moved = new List<Difference>();
        foreach (var entry in patch.Edits.Select(edit => edit.Entry).Distinct())
        {
            var growth = newCopies.CountOf(entry) - oldCopies.CountOf(entry);
            if (growth > 0)
                added.Add(new Difference(DifferenceKind.EntryAdded, entry));
            else if (growth < 0)
                removed.Add(new Difference(DifferenceKind.EntryRemoved, entry));
            else if (reordered.Contains(entry))
                moved.Add(new Difference(DifferenceKind.EntryMoved, entry));
        }
        added.AddRange(removed);
        added.AddRange(moved);
        return added;
    }

    /// <summary>The entries that have passed another one.</summary>
    private static HashSet<string> Reordered(
        IReadOnlyList<string> before,
        IReadOnlyList<string> after,
        Predicate<string> isInBoth
    )
    {
        var oldOrder = new List<string>(before).FindAll(isInBoth);
        var newOrder = new List<string>(after).FindAll(isInBoth);
        var oldCopies = new Copies(oldOrder);
        var newCopies = new Copies(newOrder);

        var reordered = new HashSet<string>();
        var furthestOrigin = -1;
        for (var index = 0; index < newOrder.Count; index++)
        {
            // The nth copy of an entry comes from its nth copy.
            var entry = newOrder[index];
            var origin = oldCopies.PlacesOf(entry)[newCopies.NumberOf(entry, index)];
            if (origin != index || furthestOrigin > index)
                reordered.Add(entry);
            furthestOrigin = Math.Max(furthestOrigin, origin);
        }
        return reordered;
    }
}
