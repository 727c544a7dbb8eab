using System.Runtime.InteropServices;

namespace Envprobe.Host.Json;

/// <summary>
/// A JSON value that knows where it was read. System.Text.Json is not used: its first use costs 20 ms, and it cannot
/// read the lone surrogates that stand for raw bytes in our files and in the Python tool's.
/// </summary>
internal abstract class JsonNode
{
    public int Line { get; set; }

    /// <summary>The offset at which it begins in the text. For a member of an object, that is the offset of its name.</summary>
    public int Start { get; set; }

    public int ValueStart { get; set; }

    public int End { get; set; }

    /// <summary>The offset of the comma after it; 0 if there is none.</summary>
    public int Comma { get; set; }

    /// <summary>For an object or array that is to be written: whether it takes one line.</summary>
    public bool IsOneLine { get; set; }

    public static implicit operator JsonNode(string? text) => text is null ? new JsonNull() : new JsonString(text);

    public static implicit operator JsonNode(int number) => new JsonNumber(number.ToString());

    public static implicit operator JsonNode(bool flag) => new JsonBoolean(flag);

    public JsonObject AsObject() => this as JsonObject ?? throw Fault("expected an object");

    public List<JsonNode> AsArray() => (this as JsonArray ?? throw Fault("expected an array")).Items;

    public string AsString() => (this as JsonString ?? throw Fault("expected a string")).Value;

    public string? AsStringOrNull() => this is JsonNull ? null : AsString();

    /// <summary>A value as a variable would hold it: numbers and booleans as they are written, null for undefined.</summary>
    public string? AsScalar() =>
        this switch
        {
            JsonNumber number => number.Text,
            JsonBoolean flag => flag.Value ? "true" : "false",
            JsonObject or JsonArray => throw Fault("expected a string, a number, true, false or null"),
            _ => AsStringOrNull(),
        };

    public bool AsBoolean() => (this as JsonBoolean ?? throw Fault("expected true or false")).Value;

    public int AsInteger() =>
        this is JsonNumber number && int.TryParse(number.Text, out var value) ? value : throw Fault("expected a whole number");

    public TextFaultException Fault(string problem) => new(Line, problem);

    public TextFaultException PastLimit(string problem) => new(Line, problem) { IsPastLimit = true };
}

internal sealed class JsonNull : JsonNode;

internal sealed class JsonBoolean(bool value) : JsonNode
{
    public bool Value => value;
}

/// <summary>Keeps the digits as written: 3.10 is not 3.1.</summary>
internal sealed class JsonNumber(string text) : JsonNode
{
    public string Text => text;
}

internal sealed class JsonString(string value) : JsonNode
{
    public string Value => value;
}

internal sealed class JsonArray : JsonNode
{
    public List<JsonNode> Items { get; } = [];

    public static JsonArray Of(IEnumerable<string> texts) => Of(texts, text => text);

    public static JsonArray Of<T>(IEnumerable<T> items, Func<T, JsonNode> convert)
    {
        var array = new JsonArray();
        foreach (var item in items)
            array.Items.Add(convert(item));
        return array;
    }
}

internal sealed class JsonObject : JsonNode
{
    /// <summary>Most objects are smaller, and a table for each would be much of a command's memory.</summary>
    private const int MostWithoutTable = 12;

    private readonly List<string> names = [];
    private readonly List<JsonNode> values = [];
    private Dictionary<string, JsonNode>? table;

    /// <summary>In the order in which they were added.</summary>
    public IReadOnlyList<string> Names => names;

    public IReadOnlyList<JsonNode> Values => values;

    public JsonNode this[string name]
    {
        get => Find(name) ?? throw Fault($"\"{name}\" is missing");
        set => SetBefore(next: null, name, value);
    }

    public JsonNode? Find(string name)
    {
        if (names.Count <= MostWithoutTable)
            return names.IndexOf(name) is >= 0 and var place ? values[place] : null;
        table ??= names.Zip(values).ToDictionary();
        return table.GetValueOrDefault(name);
    }

    /// <summary>An array of strings, which is empty if the member is missing.</summary>
    public List<string> FindStrings(string name) => Find(name)?.AsArray().ConvertAll(item => item.AsString()) ?? [];

    /// <summary>Leaves the member out if there are none.</summary>
    public void SetStrings(string name, List<string> texts)
    {
        if (texts.Count > 0)
            this[name] = JsonArray.Of(texts);
    }

    /// <summary>Sets a member. A new one goes before another, or to the end if there is no such other.</summary>
    public void SetBefore(string? next, string name, JsonNode value)
    {
        if (Find(name) is null)
        {
            var place = next is not null && Find(next) is not null ? names.IndexOf(next) : names.Count;
            names.Insert(place, name);
            values.Insert(place, value);
        }
        else
        {
            values[names.IndexOf(name)] = value;
        }
        table?[name] = value;
    }

    public void SortNames() =>
        CollectionsMarshal.AsSpan(names).Sort(CollectionsMarshal.AsSpan(values), string.CompareOrdinal);

    public void Remove(string name)
    {
        if (Find(name) is null)
            return;
        values.RemoveAt(names.IndexOf(name));
        names.Remove(name);
        table?.Remove(name);
    }
}
