using Envprobe.Host.Json;

namespace Envprobe.Host.Descriptions;

/// <summary>A note as it is stored, and as <c>epc descriptions search --json</c> prints it.</summary>
internal static class NoteJson
{
    public static JsonObject Write(VariableNote note) =>
        new()
        {
            ["name"] = note.Name,
            ["type"] = note.Kind,
            ["description"] = note.Description,
            ["source"] = note.Source,
        };

    public static VariableNote Read(JsonObject json) =>
        new(
            json["name"].AsString(),
            json["type"].AsStringOrNull(),
            json["description"].AsStringOrNull(),
            json["source"].AsString()
        );
}
