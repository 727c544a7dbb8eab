using Envprobe.Host.Json;

namespace Envprobe.Host.Variables;

internal static class ChangeJson
{
    public static JsonArray WriteAll(IEnumerable<Change> changes) => JsonArray.Of(changes, Write);

    public static JsonObject Write(Change change) =>
        new()
        {
            ["name"] = change.Name,
            ["before"] = change.Before,
            ["after"] = change.After,
        };

    public static List<Change> ReadAll(JsonNode changes) => changes.AsArray().ConvertAll(Read);

    public static Change Read(JsonNode node)
    {
        var change = node.AsObject();
        return new Change(change["name"].AsString(), change["before"].AsStringOrNull(), change["after"].AsStringOrNull());
    }
}
