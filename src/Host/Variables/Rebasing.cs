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
        var merged = list.Format(Merge(list.InEffect(change.Before), list.InEffect(change.After), list.InEffect(onto)), onto);
        return merged.Length == 0 && (onto is null || change.After is null) ? null : merged;
    }

    private static List<string> Merge(IReadOnlyList<string> from, IReadOnlyList<string> to, IReadOnlyList<string> onto)
    {
        var origins = Alignment.Origins(from, to);
        var placeInOnto = Alignment.Origins(onto, from);
        var remaining = new List<string?>(onto);
        var alreadyGone = TakeOutDeleted(from, origins, placeInOnto, remaining);

        var gaps = new List<string>?[onto.Count + 2];
        var lastKept = Array.FindLastIndex(origins, origin => origin >= 0);
        var gap = 0;
        for (var index = 0; index < to.Count; index++)
        {
            if (origins[index] >= 0)
                gap = Math.Max(gap, placeInOnto[origins[index]] + 1);
            // Deleted and inserted is a move, and moving what is not there adds nothing.
            else if (!alreadyGone.Remove(to[index]))
                (gaps[index > lastKept && lastKept >= 0 ? gaps.Length - 1 : gap] ??= []).Add(to[index]);
        }
        return ListPatching.Interleave(remaining, gaps);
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
        var (kept, aligned) = (new HashSet<int>(origins), new HashSet<int>(placeInOnto));
        var alreadyGone = new List<string>();
        for (var index = 0; index < from.Count; index++)
        {
            if (kept.Contains(index))
                continue;
            var place = placeInOnto[index];
            // It may stand elsewhere there.
            while (place < 0 || (place != placeInOnto[index] && aligned.Contains(place)))
            {
                if ((place = remaining.IndexOf(from[index], place + 1)) < 0)
                    break;
            }

            if (place < 0)
                alreadyGone.Add(from[index]);
            else
                remaining[place] = null;
        }
        return alreadyGone;
    }
}
