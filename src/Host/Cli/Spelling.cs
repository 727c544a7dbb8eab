namespace Envprobe.Host.Cli;

internal static class Spelling
{
    /// <summary>The candidate that the word is most likely a slip for; null if none is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates
            .Select(candidate => (candidate, distance: Distance(word.ToLowerInvariant(), candidate.ToLowerInvariant())))
            .Where(match => match.distance <= Math.Max(2, word.Length / 3) || (word.Length > 2 && match.candidate.Contains(word)))
            .OrderBy(match => match.distance)
            // Two swapped letters count as two edits, but are the likeliest slip.
            .ThenByDescending(match => match.candidate.Order().SequenceEqual(word.Order()))
            .Select(match => match.candidate)
            .FirstOrDefault();

    /// <summary>Levenshtein's distance, with one row of its table at a time.</summary>
    private static int Distance(string left, string right)
    {
        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        foreach (var letter in left)
        {
            var diagonal = row[0];
            row[0]++;
            for (var column = 1; column <= right.Length; column++)
            {
                var replaced = diagonal + (letter == right[column - 1] ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(replaced, Math.Min(diagonal, row[column - 1]) + 1);
            }
        }
        return row[^1];
    }
}
