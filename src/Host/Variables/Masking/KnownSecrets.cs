namespace Envprobe.Host.Variables;

/// <summary>A value that a variable of the shell has, or has had.</summary>
/// <param name="IsSecret">Whether it came from a store or unseen, so that no guess is needed.</param>
internal sealed record ShellValue(string Name, string Text, bool IsSecret);

/// <summary>Finds the shell's own secrets inside other values, as after <c>export HEADER="Bearer $API_TOKEN"</c>.</summary>
/// <param name="readValues">Gives all that could be one.</param>
/// <param name="hasSecretType">Asked only about a value that some text contains.</param>
internal sealed class KnownSecrets(Func<List<ShellValue>> readValues, Func<ShellValue, bool> hasSecretType)
{
    private const int Shortest = 4;
    private const int ShortestDistinctive = 5;
    private const int LongestCommonWord = 10;

    /// <summary>
    /// One that has turned out to be no secret is dropped, or showing all variables would compare each with each.
    /// </summary>
    private List<Candidate> Candidates => field ??= ReadCandidates();

    /// <summary>
    /// Whether finding it in a text proves anything. A password such as <c>postgres</c> does not, and nor does a path.
    /// </summary>
    public static bool IsDistinctive(string secret)
    {
        var isWord = secret.Skip(1).All(char.IsAsciiLetterLower) || secret.All(char.IsAsciiLetterUpper);
        var isCommonWord = secret.Length <= LongestCommonWord && (isWord || secret.All(char.IsAsciiDigit));
        return secret.Length >= ShortestDistinctive && !isCommonWord && secret[0] is not ('/' or '~');
    }

    /// <summary>A throwaway password is often the project's name, which is then in every path and proves nothing.</summary>
    public static List<ShellValue> WithoutFolderNames(List<ShellValue> values, string[] folders)
    {
        var folderNames = folders.SelectMany(folder => folder.Split('/')).ToHashSet();
        return values.FindAll(value => value.IsSecret || !folderNames.Contains(value.Text));
    }

    /// <summary>Where a text has one secret. One that is not distinctive counts only as a whole word.</summary>
    public static List<SecretSpan> SpansOf(string secret, string text)
    {
        var spans = new List<SecretSpan>();
        var start = secret.Length < Shortest ? -1 : text.IndexOf(secret, StringComparison.Ordinal);
        while (start >= 0)
        {
            var end = start + secret.Length;
            var followsOption = text.AsSpan(0, start) is ['-', _] or [.., ' ', '-', _];
            var followsLetter = start > 0 && char.IsLetter(text[start - 1]) && !followsOption;
            var isInWord = followsLetter || (end < text.Length && char.IsLetter(text[end]));
            if (!isInWord || IsDistinctive(secret))
                spans.Add(new SecretSpan(start, end));
            start = text.IndexOf(secret, end, StringComparison.Ordinal);
        }

        return spans;
    }

    public bool AreIn(string text)
    {
        var spans = new List<SecretSpan>();
        Find(text, spans);
        return spans.Count > 0;
    }

    public void Find(string text, List<SecretSpan> spans)
    {
        for (var index = Candidates.Count - 1; index >= 0; index--)
        {
            var candidate = Candidates[index];
            if (candidate.Text.Length > text.Length || !text.Contains(candidate.Text, StringComparison.Ordinal))
                continue;
            candidate.IsSecret =
                candidate.IsSecret || candidate.Values.Exists(value => value.IsSecret || hasSecretType(value));
            if (candidate.IsSecret)
                spans.AddRange(SpansOf(candidate.Text, text));
            else
                Candidates.RemoveAt(index);
        }
    }

    private List<Candidate> ReadCandidates()
    {
        var byText = new Dictionary<string, Candidate>();
        foreach (var value in readValues().FindAll(value => value.IsSecret || IsDistinctive(value.Text)))
        {
            if (!byText.TryGetValue(value.Text, out var candidate))
                byText[value.Text] = candidate = new Candidate(value.Text);
            candidate.Values.Add(value);
        }
        return [.. byText.Values];
    }

    /// <summary>A text that may be a secret, with all the variables that have it.</summary>
    private sealed class Candidate(string text)
    {
        public string Text => text;

        public List<ShellValue> Values { get; } = [];

        public bool IsSecret { get; set; }
    }
}
