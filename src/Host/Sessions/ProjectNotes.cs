using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>What a shell remembers about projects, apart from their layers.</summary>
internal sealed class ProjectNotes
{
    /// <summary>The folders whose projects the user has unloaded, and not left since.</summary>
    public List<string> Unloaded { get; private init; } = [];

    /// <summary>What has been said of the projects here that do not apply.</summary>
    public List<string> Mentioned { get; set; } = [];

    /// <summary>Values from inside a project that another tool has noted down, and what they come to outside it.</summary>
    public List<Change> Echoes { get; set; } = [];

    /// <summary>What the other tools' records were at the last call; null if no project is concerned by them.</summary>
    public string? OtherTools { get; set; }

    public static ProjectNotes FromJson(JsonObject json) =>
        new()
        {
            Unloaded = json.FindStrings("unloaded"),
            Mentioned = json.FindStrings("mentioned"),
            Echoes = ChangeJson.ReadAll(json["echoes"]),
            OtherTools = json["otherTools"].AsStringOrNull(),
        };

    public JsonObject ToJson() =>
        new()
        {
            ["unloaded"] = JsonArray.Of(Unloaded),
            ["mentioned"] = JsonArray.Of(Mentioned),
            ["echoes"] = ChangeJson.WriteAll(Echoes),
            ["otherTools"] = OtherTools,
        };
}
