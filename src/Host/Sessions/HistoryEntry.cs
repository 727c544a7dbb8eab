using Envprobe.Host.Json;

namespace Envprobe.Host.Sessions;

/// <summary>All that one command did, as undo and redo need it. The loads are null if it left them alone.</summary>
internal sealed record HistoryEntry(
    string Command,
    List<Change> InShell,
    List<Change> InBaseline,
    IReadOnlyList<LoadedSnapshot>? LoadsBefore,
    IReadOnlyList<LoadedSnapshot>? LoadsAfter,
    List<string> CoveredBefore,
    List<string> CoveredAfter,
    List<string> FirstEditedLists
)
{
    public static HistoryEntry FromJson(JsonObject json) =>
        new(
            json["command"].AsString(),
            ChangeJson.ReadAll(json["shell"]),
            ChangeJson.ReadAll(json["baseline"]),
            json["loadsBefore"] is JsonArray before ? LoadedSnapshot.ReadAll(before) : null,
            json["loadsAfter"] is JsonArray after ? LoadedSnapshot.ReadAll(after) : null,
            json.FindStrings("coveredBefore"),
            json.FindStrings("coveredAfter"),
            json.FindStrings("firstEditedLists")
        );

    public JsonObject ToJson() =>
        new()
        {
            ["command"] = Command,
            ["shell"] = ChangeJson.WriteAll(InShell),
            ["baseline"] = ChangeJson.WriteAll(InBaseline),
            ["loadsBefore"] = LoadsBefore is null ? new JsonNull() : LoadedSnapshot.WriteAll(LoadsBefore),
            ["loadsAfter"] = LoadsAfter is null ? new JsonNull() : LoadedSnapshot.WriteAll(LoadsAfter),
            ["coveredBefore"] = JsonArray.Of(CoveredBefore),
            ["coveredAfter"] = JsonArray.Of(CoveredAfter),
            ["firstEditedLists"] = JsonArray.Of(FirstEditedLists),
        };

    public HistoryEntry Reversed() =>
        this with
        {
            InShell = InShell.ConvertAll(Reverse),
            InBaseline = InBaseline.ConvertAll(Reverse),
            LoadsBefore = LoadsAfter,
            LoadsAfter = LoadsBefore,
            CoveredBefore = CoveredAfter,
            CoveredAfter = CoveredBefore,
        };

    private static Change Reverse(Change change) => new(change.Name, change.After, change.Before);
}
