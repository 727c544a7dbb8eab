using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>A value as a text file for an editor, and back. A list has an entry to a line.</summary>
internal sealed class ValueDraft(Variable variable, string? value, WorkingFolder workingFolder, Terminal terminal)
{
    /// <summary>Null for a value that is edited whole, as is a list with a line break in it.</summary>
    public ListType? List { get; } = (value ?? "").AsSpan().ContainsAny('\n', '\r') ? null : variable.AsListFor(value);

    public string Text => string.Concat(Lines.Select(line => line + "\n"));

    private IReadOnlyList<string> Lines => List?.InEffect(value) ?? (string.IsNullOrEmpty(value) ? [] : [value]);

    /// <summary>The value that an edited text stands for.</summary>
    public string? Read(string text)
    {
        if (text == Text)
            return value;
        if (text.Contains('\0'))
            throw new FailureException("a value cannot hold a NUL character; nothing was changed");
        // Some editors save with a byte-order mark, or with other line ends.
        if (!Text.StartsWith('\uFEFF'))
            text = text.TrimStart('\uFEFF');
        if (!Text.Contains('\r'))
            text = text.Replace("\r\n", "\n");

        var whole = text.EndsWith('\n') ? text[..^1] : text;
        if (List is null)
            return whole.Length == 0 && value is null ? null : whole;
        var entries = ReadEntries(List, text.Length == 0 ? [] : whole.Split('\n'));
        return entries.SequenceEqual(Lines) ? value : List.Format(entries, value);
    }

    private List<string> ReadEntries(ListType list, string[] lines)
    {
        var editor = new ListEditor(variable, list, workingFolder, terminal);
        var earlier = Lines.ToHashSet();
        // A stray empty line would put the current folder on a path.
        var kept = lines.Where(line => earlier.Contains(line) || !string.IsNullOrWhiteSpace(line));
        return [.. kept.Select(line => earlier.Contains(line) || list.Separator == ' ' ? line : editor.NewWord(line))];
    }
}
