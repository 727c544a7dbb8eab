namespace Envprobe.Host.Variables;

/// <summary>Repeats a change on a value other than the one it was made to: a three-way merge, entry by entry.</summary>
internal static class Rebasing
{
    /// <summary>The value that the change would have led to, had it started from <paramref name="onto"/>.</summary>
    public static string? Rebase(Change change, string? onto, Func<string, VariableType> typeOf)
    {
        if (change.Before == change.After)
            return onto;
        if (onto == change.Before || change.After is null)
            return change.After;
        var type = ListEvidence.TypeFor(typeOf(change.Name), change.Before, change.After, onto);
        return type is ListType list ? RebaseEntries(list, change, onto) : change.After;
    }

    /// <summary>As <see cref="Rebase"/>, but undefining only takes out the entries that the change knew of.</summary>
    public static string? RebaseEntries(ListType list, Change change, string? onto)
    {
        var entries = Merge(list.InEffect(change.Before), list.InEffect(change.After), list.InEffect(onto));
        var merged = list.Format(entries, onto);
        var staysUndefined = merged.Length == 0 && (onto is null || change.After is null);
        return staysUndefined ? null : merged;
    }

    /// <summary>
    /// Deletes from <paramref name="onto"/> what the change deleted, and inserts what it inserted, after the same neighbour.
    /// </summary>
    /// <example>The change from <c>a:b</c> to <c>x:a</c>, repeated on <c>a:b:mine</c>, gives <c>x:a:mine</c>.</example>
    private static List<string> Merge(IReadOnlyList<string> from, IReadOnlyList<string> to, IReadOnlyList<string> onto)
    {
        // For each entry of `to`, its index in `from`; and for each entry of `from`, its index in `onto`.
        var origins = Alignment.Origins(from, to);
        var placeInOnto = Alignment.Origins(onto, from);

        var remaining = new List<string?>(onto);
        var alreadyGone = TakeOutDeleted(from, origins, placeInOnto, remaining);
        var gainedElsewhere = new HashSet<string>(onto.Except(from));

        var gaps = new Gaps(onto.Count);
        var lastKept = Array.FindLastIndex(origins, origin => origin != Alignment.None);
        var neighbour = Alignment.None;
        for (var index = 0; index < to.Count; index++)
        {
            var isKept = origins[index] != Alignment.None;
            if (isKept)
            {
                // Where `onto` lacks this entry, the neighbour stays the one before it.
                neighbour = Math.Max(neighbour, placeInOnto[origins[index]]);
                continue;
            }

            // Deleted and inserted is a move, and moving what is not there adds nothing.
            var isMoveOfAbsentEntry = alreadyGone.Remove(to[index]);
            if (isMoveOfAbsentEntry)
                continue;

            // Adding an entry that the list has meanwhile got from elsewhere only moves it.
            var copy = gainedElsewhere.Contains(to[index]) ? remaining.IndexOf(to[index]) : Alignment.None;
            if (copy != Alignment.None)
                remaining[copy] = null;

            var wasAppended = lastKept >= 0 && index > lastKept;
            if (wasAppended)
                gaps.AddAtSide(ListSide.Back, to[index]);
            else
                gaps.AddAfter(neighbour, to[index]);
        }
        return gaps.Fill(remaining);
    }

    /// <summary>Blanks the entries of <paramref name="remaining"/> that the change deleted.</summary>
    /// <returns>The deleted entries that it did not have.</returns>
    private static List<string> TakeOutDeleted(
        IReadOnlyList<string> from,
        int[] origins,
        int[] placeInOnto,
        List<string?> remaining
    )
    {
        var keptByChange = new HashSet<int>(origins);
        var alignedPlaces = new HashSet<int>(placeInOnto);
        var alreadyGone = new List<string>();
        for (var index = 0; index < from.Count; index++)
        {
            if (keptByChange.Contains(index))
                continue;

            var place = placeInOnto[index];
            if (place == Alignment.None)
                place = FindMovedCopy(from[index], remaining, alignedPlaces);

            if (place == Alignment.None)
                alreadyGone.Add(from[index]);
            else
                remaining[place] = null;
        }
        return alreadyGone;
    }

    /// <summary>
    /// Finds an entry that stands out of line. A copy that is aligned stands for another entry of the old list.
    /// </summary>
    private static int FindMovedCopy(string entry, List<string?> remaining, HashSet<int> alignedPlaces)
    {
        for (var place = 0; place < remaining.Count; place++)
        {
            if (remaining[place] == entry && !alignedPlaces.Contains(place))
                return place;
        }
        return Alignment.None;
    }
}
