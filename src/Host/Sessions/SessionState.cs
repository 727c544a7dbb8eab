using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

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

    /// <summary>Where layers have moved the baseline, by name: a value, or null for undefined.</summary>
    public JsonObject BaselineMoves { get; set; } = new();

    /// <summary>Oldest first. The list is replaced, never edited.</summary>
    public IReadOnlyList<Layer> Layers { get; set; } = new List<Layer>();

    /// <summary>The highest number that a layer has had.</summary>
    public int LastLayer { get; set; }

    /// <summary>How often the layers have been written down for children.</summary>
    public int Records { get; set; }

    public ProjectNotes Projects { get; private init; } = new();

    public SecretMemory Secrets { get; private init; } = new(new JsonObject());

    /// <summary>
    /// The variables that <c>set --from</c> has set since they were last saved. Their values may be the old ones.
    /// </summary>
    public List<string> NewlyReferred { get; private init; } = [];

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
            Layers = LayerJson.ReadAll(json["loads"]),
            // Envprobe 2.0 made at most one layer with each command.
            LastLayer = (json.Find("lastLayer") ?? json["commands"]).AsInteger(),
            Records = json.Find("records")?.AsInteger() ?? 0,
            Projects = json.Find("projects") is JsonObject projects ? ProjectNotes.FromJson(projects) : new(),
            Secrets = new SecretMemory(json.Find("secrets")?.AsObject() ?? new JsonObject()),
            NewlyReferred = json.FindStrings("newlyReferred"),
            Commands = json["commands"].AsInteger(),
            Undoable = json["undo"].AsArray().ConvertAll(id => id.AsString()),
            Redoable = json["redo"].AsArray().ConvertAll(id => id.AsString()),
            Sides = new SideMemory(json["sides"].AsObject()),
            EditedLists = ReadEditedLists(json),
            Named = json.FindStrings("named"),
            Covered = json.FindStrings("covered"),
        };

    /// <summary>A shell that has never had a layer takes over those that its environment came with.</summary>
    public void InheritLayers(IReadOnlyDictionary<string, string> environment)
    {
        if (LastLayer > 0)
            return;
        Layers = LayerRecords.Inherit(environment);
        LastLayer = Layers.Count == 0 ? 0 : Layers[^1].Number;
        foreach (var variable in Layers.SelectMany(layer => layer.Variables).Where(variable => variable.WasSealed))
            Secrets.Remember(variable.Name, variable.InShell.After ?? "", variable.Patch.From);
    }

    public JsonObject ToJson() =>
        new()
        {
            ["head"] = Head,
            ["log"] = JsonArray.Of(Log, entry => entry.ToJson()),
            ["detached"] = Detached,
            ["baseline"] = BaselineMoves,
            ["loads"] = LayerJson.WriteAll(Layers),
            ["lastLayer"] = LastLayer,
            ["records"] = Records,
            ["projects"] = Projects.ToJson(),
            ["secrets"] = Secrets.Json,
            ["newlyReferred"] = JsonArray.Of(NewlyReferred),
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
