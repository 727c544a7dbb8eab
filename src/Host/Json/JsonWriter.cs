using System.Text;

namespace Envprobe.Host.Json;

/// <summary>Writes indented JSON for people to read and edit. A byte that is not UTF-8 is written as <c>\udcXX</c>.</summary>
internal static class JsonWriter
{
    /// <param name="inArray">Whether it is an item of an array, where an object of scalars takes one line.</param>
    public static string Write(JsonNode node, bool inArray = false) =>
        Append(new(), node, depth: 0, inArray).Append('\n').ToString();

    /// <summary>Writes all on one line.</summary>
    public static string WriteLine(JsonObject record) =>
        Append(new(), record, depth: null, inArray: true).Append('\n').ToString();

    /// <summary>With no depth, no line is begun.</summary>
    private static StringBuilder Append(StringBuilder json, JsonNode node, int? depth, bool inArray) =>
        node switch
        {
            JsonString text => AppendString(json, text.Value),
            JsonArray { IsOneLine: true } array =>
                json.Append('[').AppendJoin(", ", array.Items.ConvertAll(item => Append(new(), item, null, inArray))).Append(']'),
            JsonObject { IsOneLine: true } when depth is not null => Append(json, node, depth: null, inArray),
            JsonArray array => AppendItems(json.Append('['), names: null, array.Items, depth).Append(']'),
            // One record to a line makes a list of edits easy to reorder, and to diff.
            JsonObject record when inArray && depth is not null && IsFlat(record) => Append(json, record, depth: null, inArray),
            JsonObject members => AppendItems(json.Append('{'), members.Names, members.Values, depth).Append('}'),
            _ => json.Append(node.AsScalar() ?? "null"),
        };

    private static bool IsFlat(JsonObject record) => !record.Values.Any(value => value is JsonObject or JsonArray);

    private static StringBuilder AppendItems(
        StringBuilder json,
        IReadOnlyList<string>? names,
        IReadOnlyList<JsonNode> items,
        int? depth
    )
    {
        for (var index = 0; index < items.Count; index++)
        {
            if (index > 0)
                json.Append(',');
            Break(json, depth + 1);
            if (names is not null)
                AppendString(json, names[index]).Append(": ");
            Append(json, items[index], depth + 1, inArray: names is null);
        }
        return items.Count > 0 ? Break(json, depth) : json;
    }

    private static StringBuilder Break(StringBuilder json, int? depth) =>
        depth is null ? json.Append(' ') : json.Append('\n').Append(' ', 2 * depth.Value);

    private static StringBuilder AppendString(StringBuilder json, string text)
    {
        json.Append('"');
        var written = 0;
        for (var index = 0; index < text.Length; index++)
        {
            if (!NeedsEscape(text, index))
                continue;
            json.Append(text, written, index - written);
            json.Append(Escape(text[index]));
            written = index + 1;
        }
        return json.Append(text, written, text.Length - written).Append('"');
    }

    private static bool NeedsEscape(string text, int index)
    {
        var character = text[index];
        if (character is >= ' ' and <= '~')
            return character is '"' or '\\';
        return char.IsControl(character) || RawText.IsLoneSurrogate(text, index);
    }

    private static string Escape(char character) =>
        character switch
        {
            '"' => "\\\"",
            '\\' => @"\\",
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            _ => @"\u" + ((int)character).ToString("x4"),
        };
}
