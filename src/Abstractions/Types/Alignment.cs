namespace Envprobe;

/// <summary>
/// A longest common subsequence of two lists, by Hunt and Szymanski's method: near-linear while entries seldom repeat.
/// </summary>
internal static class Alignment
{
    /// <summary>The origin of an entry that the old list does not have in that place.</summary>
    public const int None = -1;

    /// <summary>An entry repeated more often is matched copy by copy, which is still correct and cannot go quadratic.</summary>
    private const int MostCopiesToCompare = 32;

    /// <summary>
    /// For each entry of <paramref name="after"/>, its index in <paramref name="before"/>, or <see cref="None"/>.
    /// </summary>
    public static int[] Origins(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        var origins = new int[after.Count];

        // Most edits leave both ends alone, and those need no search.
        var start = 0;
        var beforeEnd = before.Count;
        var afterEnd = after.Count;
        while (start < beforeEnd && start < afterEnd && before[start] == after[start])
        {
            origins[start] = start;
            start++;
        }
        while (start < beforeEnd && start < afterEnd && before[beforeEnd - 1] == after[afterEnd - 1])
        {
            beforeEnd--;
            afterEnd--;
            origins[afterEnd] = beforeEnd;
        }

        var oldCopies = new Copies(before, start, beforeEnd);
        var newCopies = new Copies(after, start, afterEnd);
        var chains = new List<Match>();
        for (var index = start; index < afterEnd; index++)
        {
            origins[index] = None;
            var candidates = oldCopies.PlacesOf(after[index]);
            if (candidates.Count <= MostCopiesToCompare)
            {
                // From the last to the first, so that one entry cannot extend a chain twice.
                for (var candidate = candidates.Count - 1; candidate >= 0; candidate--)
                    Extend(chains, candidates[candidate], index);
                continue;
            }
            var copy = newCopies.NumberOf(after[index], index);
            if (copy < candidates.Count)
                Extend(chains, candidates[copy], index);
        }

        var longestChain = chains.Count > 0 ? chains[^1] : null;
        for (var match = longestChain; match is not null; match = match.Previous)
            origins[match.After] = match.Before;
        return origins;
    }

    /// <summary><c>chains[n]</c> is the chain of n + 1 matches that ends earliest in the old list.</summary>
    private static void Extend(List<Match> chains, int before, int after)
    {
        var low = 0;
        var high = chains.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (chains[middle].Before < before)
                low = middle + 1;
            else
                high = middle;
        }

        var match = new Match(before, after, low > 0 ? chains[low - 1] : null);
        if (low == chains.Count)
            chains.Add(match);
        else
            chains[low] = match;
    }

    private sealed record Match(int Before, int After, Match? Previous);
}
