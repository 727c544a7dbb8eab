using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Masks the secrets in a script or a watched file. It goes word by word, so that no command hides behind one.</summary>
/// <param name="isScript">In any other file, a word that has a line to itself may be a bare password or key.</param>
internal sealed class CodeMasking(string text, bool isScript, CurrentVariables rules)
{
    private const int ShortestBareSecret = 6;

    private readonly List<SecretSpan> spans = [];

    public IEnumerable<QuotedText> Lines()
    {
        for (var start = 0; start < text.Length;)
            start = SearchLine(start) + 1;

        spans.RemoveAll(span => TextOf(span).Contains("$(") || TextOf(span).Contains('`'));
        var secrets = spans.Select(span => TextOf(span).Trim('"', '\'')).Distinct().ToList();
        foreach (var secret in secrets.Where(one => KnownSecrets.IsDistinctive(one) && !one.AsSpan().ContainsAny(" \t;&|")))
            spans.AddRange(KnownSecrets.SpansOf(secret, text));

        var lines = text.TrimEnd('\n').Split('\n');
        var masked = SecretSpan.MaskPieces(lines, SecretSpan.Joined(spans), gap: 1);
        return lines.Select((line, index) => new QuotedText(line, masked[index]) { IsCode = true });
    }

    private string TextOf(SecretSpan span) => text[span.Start..span.End];

    private void Add(IEnumerable<SecretSpan> found, int offset) =>
        spans.AddRange(found.Select(span => new SecretSpan(offset + span.Start, offset + span.End)));

    /// <returns>Where the line ends. That is on a later one if its assignment goes on there.</returns>
    private int SearchLine(int lineStart)
    {
        var words = new List<string>();
        var end = lineStart - 1;
        do
        {
            var start = end + 1;
            end = EndOfWord(start, mayGoOn: words is [] or ["export"] or [_, "="]);
            if (end == start)
                continue;

            // A file of settings has blanks around its equals signs.
            words.Add(text[start..end]);
            var assignment = VariableName.SplitAssignment(words is [.., var name, "=", var last] ? $"{name}={last}" : words[^1]);
            var value = assignment?.After ?? words[^1];
            Add(rules.Get(assignment?.Name ?? "CODE").Secrets.Find(value), end - value.Length);
        } while (end < text.Length && text[end] != '\n');

        Add(SecretFinder.FindPasswords(text[lineStart..end]), lineStart);
        var isBare = words is [{ Length: >= ShortestBareSecret } only] && only.Any(char.IsLetter)
            && !only.TrimEnd('=').Contains('=');
        if (isBare && !isScript)
            spans.Add(new SecretSpan(lineStart, end));
        return end;
    }

    /// <param name="mayGoOn">Whether a value may have several lines here. Elsewhere, a lone quote is an apostrophe.</param>
    private int EndOfWord(int index, bool mayGoOn)
    {
        for (; index < text.Length && !" \t\r\n;&|".Contains(text[index]); index++)
        {
            var closing = text[index] is '"' or '\'' ? text.IndexOf(text[index], index + 1) : -1;
            var isValue = mayGoOn && text.AsSpan(0, index).TrimEnd(' ').EndsWith('=');
            if (closing > 0 && (isValue || !text.AsSpan(index..closing).Contains('\n')))
                index = closing;
        }

        return index;
    }
}
