using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.HookProtocol;

/// <summary>The changes of one command, and the position at which a shell is once it has applied them.</summary>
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

/// <summary>The changes that are on their way to a shell.</summary>
internal sealed class ChangeLog
{
    /// <summary>The position of the newest entry.</summary>
    public int Head { get; set; }

    /// <summary>Those that the shell itself is not yet known to have applied.</summary>
    public List<LogEntry> Entries { get; private init; } = [];

    /// <summary>Whether the shell is to unhook itself.</summary>
    public bool Detached { get; set; }

    public static ChangeLog FromJson(JsonObject json) =>
        new()
        {
            Head = json["head"].AsInteger(),
            Entries = json["log"].AsArray().ConvertAll(LogEntry.FromJson),
            Detached = json["detached"].AsBoolean(),
        };

    public JsonObject ToJson() =>
        new()
        {
            ["head"] = Head,
            ["log"] = JsonArray.Of(Entries, entry => entry.ToJson()),
            ["detached"] = Detached,
        };
}
