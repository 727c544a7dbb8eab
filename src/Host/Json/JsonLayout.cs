using System.Text;

namespace Envprobe.Host.Json;

/// <summary>The blanks, line ends and comments of a valid JSON text, so that new values can be written to fit in.</summary>
internal sealed class JsonLayout(string text, JsonNode root)
{
    private const string UsualStep = "  ";

    public string Newline { get; } = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    /// <summary>What each level adds to the indent.</summary>
    private string Step =>
        field ??= ItemsOf(root) is [var first, ..] && IndentOfOwnLine(first.Start) is [_, ..] indent ? indent : UsualStep;

    public static List<JsonNode> ItemsOf(JsonNode container) =>
        container is JsonObject members
            ? [.. members.Names.Select(name => members[name])]
            : (container as JsonArray)?.Items ?? [];

    /// <returns>Null unless what stands at the offset is the first thing on its line.</returns>
    public string? IndentOfOwnLine(int offset)
    {
        var lineStart = text.AsSpan(0, offset).TrimEnd(" \t").Length;
        return lineStart == 0 || text[lineStart - 1] == '\n' ? text[lineStart..offset] : null;
    }

    public string IndentOfItems(JsonNode container) =>
        ItemsOf(container).Select(item => IndentOfOwnLine(item.Start)).FirstOrDefault(indent => indent is not null)
        ?? IndentOfOwnLine(container.Start) + Step;

    public int EndOfBlanks(int offset) => text.Length - text.AsSpan(offset).TrimStart(" \t").Length;

    /// <returns>0 if no line ends there.</returns>
    public int NewlineLengthAt(int offset) =>
        text.AsSpan(offset) switch
        {
            ['\n', ..] => 1,
            ['\r', '\n', ..] => 2,
            _ => 0,
        };

    /// <returns>Where the line ends, if only blanks and comments come before that; else null.</returns>
    public int? LineEndInGap(int offset)
    {
        var at = EndOfBlanks(offset);
        while (EndOfComment(at) is { } end)
            at = EndOfBlanks(end);
        return NewlineLengthAt(at) > 0 ? at : null;
    }

    /// <summary>The comments between two offsets, each followed by what has to part it from the next value.</summary>
    public string CommentsIn(int start, int end, bool isAtEndOfLine = false)
    {
        var comments = new StringBuilder();
        var parting = "";
        for (var at = start; at < end; at++)
        {
            if (text[at] == '"')
            {
                at = ClosingQuote(at);
            }
            else if (EndOfComment(at) is { } commentEnd)
            {
                comments.Append(parting).Append(text, at, commentEnd - at);
                parting = text[at + 1] == '/' ? Newline + IndentOfOwnLine(start) : " ";
                at = commentEnd - 1;
            }
        }

        return comments.Append(isAtEndOfLine ? "" : parting).ToString();
    }

    /// <param name="name">Its name, if that is to be written too.</param>
    /// <param name="isInArray">Whether it is an item of an array.</param>
    /// <param name="indent">That of its first line; null to write it all on that line.</param>
    public string Write(JsonNode node, string? name, bool isInArray, string? indent)
    {
        string Continued(string line)
        {
            var content = line.TrimStart(' ');
            var depth = (line.Length - content.Length) / UsualStep.Length;
            return indent is null ? " " + content : Newline + indent + string.Concat(Enumerable.Repeat(Step, depth)) + content;
        }

        var lines = JsonWriter.Write(node, isInArray).TrimEnd('\n').Split('\n');
        var label = name is null ? "" : JsonWriter.Write(name).TrimEnd('\n') + ": ";
        return label + lines[0] + string.Concat(lines.Skip(1).Select(Continued));
    }

    private int ClosingQuote(int opening)
    {
        var at = opening + 1;
        while (text[at] != '"')
            at += text[at] == '\\' ? 2 : 1;
        return at;
    }

    /// <returns>Null if no comment begins there. The end of its line is no part of one.</returns>
    private int? EndOfComment(int offset)
    {
        if (text.AsSpan(offset).StartsWith("/*"))
            return text.IndexOf("*/", offset + 2, StringComparison.Ordinal) + 2;
        if (!text.AsSpan(offset).StartsWith("//"))
            return null;

        var newline = text.IndexOf('\n', offset);
        if (newline < 0)
            return text.Length;
        return text[newline - 1] == '\r' ? newline - 1 : newline;
    }
}
