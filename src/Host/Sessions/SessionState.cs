using Envprobe.Host.HookProtocol;
using Envprobe.Host.Json;

namespace Envprobe.Host.Sessions;

/// <summary>What Envprobe remembers about a shell. It is one file, so that a command alters all of it or none.</summary>
internal sealed class SessionState
{
    public ChangeLog Log { get; private init; } = new();

    /// <summary>As it is stored; null until the shell's first change. Most commands that only read have no need of it.</summary>
    public JsonObject? Journal { get; set; }

    /// <summary>The whole state, if Envprobe 2.0 or 2.1 wrote it.</summary>
    public JsonObject? Older { get; set; }

    /// <summary>How often the layers have been written down for children.</summary>
    public int Records { get; set; }

    public ProjectMemory Projects { get; private init; } = new();

    /// <summary>Whether the shell has come to its first prompt, and so is done with its rc file.</summary>
    public bool HasPrompted { get; set; }

    /// <summary>The variables whose changes by the rc file have been moved beneath the inherited layers.</summary>
    public List<string> MovedBeneathLayers { get; private init; } = [];

    /// <summary>Whether a project has been changed since the last step that undo can take.</summary>
    public bool WasProjectCommandLast { get; set; }

    public SecretMemory Secrets { get; private init; } = new(new JsonObject());

    /// <summary>
    /// The variables that <c>set --from</c> has set since they were last saved. Their values may be the old ones.
    /// </summary>
    public List<string> NewlyReferred { get; private init; } = [];

    public SideMemory Sides { get; private init; } = new(new JsonObject());

    /// <summary>The variables that <c>add</c> or <c>remove</c> has edited.</summary>
    public List<string> EditedLists { get; private init; } = [];

    /// <summary>The hidden variables that a command, file or snapshot has named.</summary>
    public List<string> Named { get; private init; } = [];

    /// <summary>
    /// The variables whose unexported values the shell has put aside, to get them back when the change is taken back.
    /// </summary>
    public List<string> CoveredValues { get; private init; } = [];

    public static SessionState FromJson(JsonObject json) =>
        new()
        {
            Log = ChangeLog.FromJson(json),
            Journal = json.Find("journal") as JsonObject,
            Older = json.Find("loads") is null ? null : json,
            Records = json.Find("records")?.AsInteger() ?? 0,
            Projects = ProjectMemory.FromJson(json),
            HasPrompted = json.Find("hasPrompted")?.AsBoolean() ?? false,
            WasProjectCommandLast = json.Find("projectCommandLast") is not null,
            MovedBeneathLayers = json.FindStrings("movedBeneathLayers"),
            Secrets = new SecretMemory(json.Find("secrets")?.AsObject() ?? new JsonObject()),
            NewlyReferred = json.FindStrings("newlyReferred"),
            Sides = new SideMemory(json["sides"].AsObject()),
            EditedLists = ReadEditedLists(json),
            Named = json.FindStrings("named"),
            CoveredValues = json.FindStrings("covered"),
        };

    public JsonObject ToJson()
    {
        var json = Log.ToJson();
        json["journal"] = (JsonNode?)Journal ?? new JsonNull();
        json["records"] = Records;
        Projects.WriteTo(json);
        json["hasPrompted"] = HasPrompted;
        if (WasProjectCommandLast)
            json["projectCommandLast"] = true;
        json.SetStrings("movedBeneathLayers", MovedBeneathLayers);
        json["secrets"] = Secrets.Json;
        json["newlyReferred"] = JsonArray.Of(NewlyReferred);
        json["sides"] = Sides.Json;
        json["editedLists"] = JsonArray.Of(EditedLists);
        json["named"] = JsonArray.Of(Named);
        json["covered"] = JsonArray.Of(CoveredValues);
        foreach (var name in Older?.Names.Except(json.Names).ToList() ?? [])
            json[name] = Older![name];
        return json;
    }

    /// <summary>
    /// The state of a shell that was hooked by Envprobe 2.0 shows them only in the sides at which entries were added.
    /// </summary>
    private static List<string> ReadEditedLists(JsonObject json) =>
        json.Find("editedLists") is null ? new SideMemory(json["sides"].AsObject()).Lists() : json.FindStrings("editedLists");
}
