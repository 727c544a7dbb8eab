using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>A key of a snapshot's file that has no effect.</summary>
/// <param name="Meant">The known key that it is most likely a slip for; null if none is close.</param>
internal sealed record UnknownKey(string Name, string? Meant)
{
    public string Sentence
    {
        get
        {
            var isNewest = Declaration.Keys.Contains(Name) || UnknownKeys.OfNewestFiles.Contains(Name);
            var format = isNewest ? SnapshotJson.DeclaringFormat : SnapshotJson.PortableFormat;
            if (Meant == Name)
                return $"the key \"{Name}\" is ignored, as it needs \"format\": {format}";

            var ignored = $"the unknown key \"{ExactText.Short(Name)}\" is ignored";
            return Meant is null ? ignored : $"{ignored} (did you mean \"{Meant}\"?)";
        }
    }
}

/// <summary>Finds the keys that Envprobe passes over. They are no fault, as people keep notes in them.</summary>
internal static class UnknownKeys
{
    public static readonly string[] OfNewestFiles = [StageJson.StagesKey, SnapshotJson.FamilyKey, SnapshotJson.RequiresKey];

    private static readonly string[] OfPortableFiles = [SnapshotJson.IncludeKey, SnapshotJson.NeedsKey, SnapshotJson.ImportedKey];

    private static readonly string[] OfEveryFile =
    [
        "format", "$schema", "description", SnapshotJson.VariablesKey, SnapshotJson.MaskedKey, PythonSnapshot.UnsetKey,
    ];

    private static readonly string[] OfLists = ["separator", "edits", "removeOnlyIfUnset"];

    public static List<UnknownKey> In(SnapshotJson json)
    {
        if (json.IsStage)
            return [];

        string[] ofPortable = [.. OfEveryFile, .. OfPortableFiles];
        string[] all = [.. ofPortable, .. OfNewestFiles];
        var unknown = Among(json.Root, json.MayDeclare ? all : json.IsPortable ? ofPortable : OfEveryFile, all).ToList();
        var variables = json.Root.Find(SnapshotJson.VariablesKey) as JsonObject ?? new JsonObject();
        // In an entry of format 4, an unknown key is a fault.
        if (json.MayDeclare)
            return unknown;

        foreach (var patch in JsonLayout.ItemsOf(variables).OfType<JsonObject>())
        {
            var known = patch.Find("edits") is null ? ["from"] : OfLists;
            // A description has always been a harmless note.
            unknown.AddRange(Among(patch, known, [.. known, .. Declaration.Keys.Except(["description"])]));
        }

        return unknown;
    }

    private static IEnumerable<UnknownKey> Among(JsonObject members, string[] known, string[] candidates) =>
        members
            .Names.Where(name => !known.Contains(name))
            .Select(name => new UnknownKey(name, Spelling.Nearest(name, candidates)));
}
