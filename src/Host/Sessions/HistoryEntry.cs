using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>All that one command did, as undo and redo need it. The layers are null if it left them alone.</summary>
internal sealed record HistoryEntry(
    string Command,
    List<Change> InShell,
    List<Change> InBaseline,
    LayerChange? InLayers,
    List<string> CoveredBefore,
    List<string> CoveredAfter,
    List<string> FirstEditedLists
)
{
    /// <summary>Null if the command ran with no project.</summary>
    public ProjectContext? Projects { get; init; }

    public static HistoryEntry FromJson(JsonObject json) =>
        new(
            json["command"].AsString(),
            ChangeJson.ReadAll(json["shell"]),
            ChangeJson.ReadAll(json["baseline"]),
            json["loadsBefore"] is JsonArray before
                ? new LayerChange(LayerJson.ReadAll(before), LayerJson.ReadAll(json["loadsAfter"]))
                : null,
            json.FindStrings("coveredBefore"),
            json.FindStrings("coveredAfter"),
            json.FindStrings("firstEditedLists")
        )
        {
            Projects = json.Find("projects") is JsonObject projects ? ProjectContext.FromJson(projects) : null,
        };

    public JsonObject ToJson() =>
        new()
        {
            ["command"] = Command,
            ["shell"] = ChangeJson.WriteAll(InShell),
            ["baseline"] = ChangeJson.WriteAll(InBaseline),
            ["loadsBefore"] = InLayers is null ? new JsonNull() : LayerJson.WriteAll(InLayers.Before),
            ["loadsAfter"] = InLayers is null ? new JsonNull() : LayerJson.WriteAll(InLayers.After),
            ["coveredBefore"] = JsonArray.Of(CoveredBefore),
            ["coveredAfter"] = JsonArray.Of(CoveredAfter),
            ["firstEditedLists"] = JsonArray.Of(FirstEditedLists),
            ["projects"] = Projects is null ? new JsonNull() : Projects.ToJson(),
        };

    public HistoryEntry Reversed() =>
        this with
        {
            InShell = InShell.ConvertAll(Reverse),
            InBaseline = InBaseline.ConvertAll(Reverse),
            InLayers = InLayers?.Reversed(),
            CoveredBefore = CoveredAfter,
            CoveredAfter = CoveredBefore,
            Projects = Projects?.Reversed(),
        };

    private static Change Reverse(Change change) => new(change.Name, change.After, change.Before);
}
