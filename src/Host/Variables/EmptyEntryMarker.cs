namespace Envprobe.Host.Variables;

/// <summary>
/// <c>X=/sdk:$X</c> leaves an empty entry where X was unset. It marks the place of the old value. Kept as an entry, it
/// would add the current folder to a list of paths.
/// </summary>
internal static class EmptyEntryMarker
{
    /// <returns>The patch that puts the entries around a list's present ones; null if the change has no marker.</returns>
    public static ListPatch? Read(ListType list, Change change)
    {
        if (!string.IsNullOrEmpty(change.Before) || list.Traits.EmptyEntryMeansDefault)
            return null;
        return AroundMarker(list, list.Parse(change.After));
    }

    /// <returns>The patch that puts entries around the present ones; null if none of them is a marker.</returns>
    public static ListPatch? AroundMarker(ListType list, IReadOnlyList<string> entries)
    {
        var emptyCount = entries.Count(entry => entry.Length == 0);
        if (emptyCount == 0 || emptyCount == entries.Count)
            return null;
        // In other lists, several empty entries are likelier to be columns that were left blank.
        if (emptyCount > 1 && !list.HoldsPaths && !list.HoldsFlags)
            return null;

        var edits = new List<ListEdit>();
        var side = ListSide.Front;
        foreach (var entry in entries)
        {
            if (entry.Length == 0)
                side = ListSide.Back;
            else
                edits.Add(new ListEdit(ListAction.Add, entry, side));
        }
        return new ListPatch(edits);
    }
}
