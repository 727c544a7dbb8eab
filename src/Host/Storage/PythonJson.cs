using Envprobe.Host.Json;

namespace Envprobe.Host.Storage;

/// <summary>The Python Envprobe wraps its sets and tuples as <c>{"__TYPE__": tag, "_": [items]}</c>.</summary>
internal static class PythonJson
{
    public static List<string> ReadSet(JsonNode? node) =>
        node is null ? [] : Unwrap(node, "S").ConvertAll(item => item.AsString());

    public static List<JsonNode> ReadTuple(JsonNode node) => Unwrap(node, "T");

    private static List<JsonNode> Unwrap(JsonNode node, string tag)
    {
        if (node is not JsonObject wrapper)
            return node.AsArray();
        if (wrapper["__TYPE__"].AsString() != tag)
            throw node.Fault($"expected \"__TYPE__\": \"{tag}\"");
        return wrapper["_"].AsArray();
    }
}
