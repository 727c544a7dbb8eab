using Envprobe.Host.Json;

namespace Envprobe.Host.Variables;

/// <summary>
/// A value, stored as what sets it apart from another: the lengths of the two ends that they share, and the text between.
/// So a hundred edits of a long list take little more room than the list.
/// </summary>
internal static class ValueJson
{
    private const int ShortestWorthSharing = 32;

    public static JsonNode Write(string? value, string? other)
    {
        if (value is null || other is null)
            return value;
        var front = value.AsSpan().CommonPrefixLength(other);
        var back = 0;
        while (front + back < Math.Min(value.Length, other.Length) && value[^(back + 1)] == other[^(back + 1)])
            back++;

        // Half a character cannot be stored.
        if (front > 0 && char.IsHighSurrogate(value[front - 1]))
            front--;
        if (back > 0 && char.IsLowSurrogate(value[^back]))
            back--;
        if (front + back < ShortestWorthSharing)
            return value;
        return new JsonObject { ["front"] = front, ["text"] = value[front..^back], ["back"] = back };
    }

    public static string? Read(JsonNode json, string? other)
    {
        if (json is not JsonObject difference)
            return json.AsStringOrNull();
        var (front, back) = (difference["front"].AsInteger(), difference["back"].AsInteger());
        if (other is null || front < 0 || back < 0 || front > other.Length - back)
            throw json.Fault("this does not fit the value before it");
        return other[..front] + difference["text"].AsString() + other[^back..];
    }
}
