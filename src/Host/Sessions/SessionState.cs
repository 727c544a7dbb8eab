using Envprobe.Host.Json;

namespace Envprobe.Host.Sessions;

/// <summary>The changes of one command, and the position at which a shell is once it has applied them.</summary>
/// <param name="Position">That position.</param>
/// <param name="Changes">What the command changed.</param>
/// <param name="Uncovered">Those variables that leave the environment by getting their unexported values back.</param>
internal sealed record LogEntry(int Position, IReadOnlyList<Change> Changes, IReadOnlyList<string> Uncovered)
{
    public static LogEntry FromJson(JsonNode node)
    {
        var json = node.AsObject();
        return new LogEntry(json["position"].AsInteger(), ChangeJson.ReadAll(json["changes"]), json.FindStrings("uncovered"));
    }

    public JsonObject ToJson() =>
        new()
        {
            ["position"] = Position,
            ["changes"] = ChangeJson.WriteAll(Changes),
            ["uncovered"] = JsonArray.Of(Uncovered),
        };
}

/// <summary>What Envprobe remembers about a shell. It is one file, so that a command alters all of it or none.</summary>
internal sealed class SessionState
{
    /// <summary>The position of the newest entry.</summary>
    public int Head { get; set; }

    /// <summary>The entries that the shell itself is not yet known to have applied.</summary>
    public List<LogEntry> Log { get; private init; } = [];

    public bool Detached { get; set; }

    /// <summary>Where save and load have moved the baseline, by name: a value, or null for undefined.</summary>
    public JsonObject BaselineMoves { get; set; } = new();

    /// <summary>Oldest first. The list is replaced, never edited.</summary>
    public IReadOnlyList<LoadedSnapshot> Loads { get; set; } = new List<LoadedSnapshot>();

    /// <summary>How many commands have entered the history. Each entry is named by its number.</summary>
    public int Commands { get; set; }

    /// <summary>The names of history entries, the next to step to last.</summary>
    public List<string> Undoable { get; private init; } = [];

    public List<string> Redoable { get; private init; } = [];

    public SideMemory Sides { get; private init; } = new(new JsonObject());

    /// <summary>The variables that <c>add</c> or <c>remove</c> has edited.</summary>
    public List<string> EditedLists { get; private init; } = [];

    /// <summary>The hidden variables that a command, file or snapshot has named.</summary>
    public List<string> Named { get; private init; } = [];

    /// <summary>
    /// The variables whose unexported values the shell has put aside, to get them back when the change is taken back.
    /// </summary>
    public List<string> Covered { get; private init; } = [];

    public static SessionState FromJson(JsonObject json) =>
        new()
        {
            Head = json["head"].AsInteger(),
            Log = json["log"].AsArray().ConvertAll(LogEntry.FromJson),
            Detached = json["detached"].AsBoolean(),
            BaselineMoves = json["baseline"].AsObject(),
            Loads = LoadedSnapshot.ReadAll(json["loads"]),
            Commands = json["commands"].AsInteger(),
            Undoable = json["undo"].AsArray().ConvertAll(id => id.AsString()),
            Redoable = json["redo"].AsArray().ConvertAll(id => id.AsString()),
            Sides = new SideMemory(json["sides"].AsObject()),
            EditedLists = ReadEditedLists(json),
            Named = json.FindStrings("named"),
            Covered = json.FindStrings("covered"),
        };

    public JsonObject ToJson() =>
        new()
        {
            ["head"] = Head,
            ["log"] = JsonArray.Of(Log, entry => entry.ToJson()),
            ["detached"] = Detached,
            ["baseline"] = BaselineMoves,
            ["loads"] = LoadedSnapshot.WriteAll(Loads),
            ["commands"] = Commands,
            ["undo"] = JsonArray.Of(Undoable),
            ["redo"] = JsonArray.Of(Redoable),
            ["sides"] = Sides.Json,
            ["editedLists"] = JsonArray.Of(EditedLists),
            ["named"] = JsonArray.Of(Named),
            ["covered"] = JsonArray.Of(Covered),
        };

    /// <summary>
    /// The state of a shell that was hooked by Envprobe 2.0 shows them only in the sides at which entries were added.
    /// </summary>
    private static List<string> ReadEditedLists(JsonObject json) =>
        json.Find("editedLists") is null ? new SideMemory(json["sides"].AsObject()).Lists() : json.FindStrings("editedLists");
}
