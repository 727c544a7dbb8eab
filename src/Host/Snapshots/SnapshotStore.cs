using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>The user's snapshots: one JSON file of patches for each.</summary>
internal sealed class SnapshotStore(string configFolder, Func<string, VariableType> typeOf, Terminal terminal)
{
    private const string Extension = ".json";
    private const int LongestPart = 200;

    private readonly string folder = configFolder + "/snapshots";

    public static void CheckName(string name)
    {
        if (!Quoting.IsPrintable(name) || !Array.TrueForAll(name.Split('/'), IsValidPart))
            throw new FailureException(
                $"'{name}' is not a valid snapshot name",
                "Names look like 'clang' or 'work/api'. No part may be empty or begin with a dot."
            );
    }

    public List<string> Names()
    {
        var names = new List<string>();
        if (FileStatus.Of(folder) is { IsFolder: true } top)
            Collect("", [top], names);
        names.Sort(string.CompareOrdinal);
        return names;
    }

    public List<VariablePatch> Read(string name) => FileOf(name).Read(Patches) ?? throw Missing(name);

    /// <summary>Merges changes into a snapshot, which is created if need be.</summary>
    public void Save(string name, IReadOnlyList<Proposal> changes) =>
        FileOf(name).Update(configFolder, root =>
        {
            var stored = new Dictionary<string, VariablePatch>();
            foreach (var patch in Patches(root))
                stored[patch.Name] = patch;
            foreach (var change in changes)
                stored[change.Name] = Merged(stored.GetValueOrDefault(change.Name), change);

            var names = new List<string>(stored.Keys);
            names.Sort(string.CompareOrdinal);
            var variables = new JsonObject();
            foreach (var variable in names)
                variables[variable] = PatchJson.Write(stored[variable]);
            root["variables"] = variables;
            root.Remove(PythonSnapshot.UnsetKey);
        });

    /// <returns>The snapshot's backup, which is kept; null if it has none.</returns>
    public string? Delete(string name)
    {
        var path = PathOf(name);
        if (!Files.Exists(path))
            throw Missing(name);
        using var held = new FolderLock(configFolder);
        if (!Files.TryDelete(path))
            throw Files.Failure("delete", path);
        // The Python tool leaves one of these beside each snapshot.
        Files.TryDelete(path + ".lock");
        return Files.Exists(path + JsonFile.BackupSuffix) ? path + JsonFile.BackupSuffix : null;
    }

    private static bool IsValidPart(string part) =>
        part.Length > 0 && !part.StartsWith('.') && RawText.Encode(part).Length <= LongestPart;

    private static VariablePatch Merged(VariablePatch? earlier, Proposal change)
    {
        if (earlier is null)
            return change.Patch;
        return change.Patch with { Patch = change.Type.Merge(earlier.Patch, change.Patch.Patch, change.Change.Before) };
    }

    /// <summary>Follows links, except those that lead back up.</summary>
    private void Collect(string prefix, List<FileStatus> above, List<string> names)
    {
        foreach (var name in Files.List($"{folder}/{prefix}"))
        {
            var status = name.StartsWith('.') ? null : FileStatus.Of($"{folder}/{prefix}{name}");
            if (status is { IsFolder: true } && !above.Exists(status.IsSameAs))
                Collect($"{prefix}{name}/", [.. above, status], names);
            else if (status is { IsFile: true } && name.EndsWith(Extension, StringComparison.Ordinal))
                names.Add(prefix + name[..^Extension.Length]);
        }
    }

    private JsonFile FileOf(string name) => new(PathOf(name), terminal);

    private string PathOf(string name)
    {
        CheckName(name);
        return $"{folder}/{name}{Extension}";
    }

    private List<VariablePatch> Patches(JsonObject root)
    {
        var patches = PythonSnapshot.Undefined(root);
        // In any other file, a missing "variables" is a slip that would otherwise load nothing in silence.
        var mayLackVariables = root.Names.Count == 0 || patches.Count > 0;
        var variables = mayLackVariables && root.Find("variables") is null ? new JsonObject() : root["variables"].AsObject();
        patches.RemoveAll(patch => variables.Find(patch.Name) is not null);
        foreach (var name in variables.Names)
        {
            if (variables[name] is JsonArray pythonEdits)
                patches.Add(PythonSnapshot.Read(name, pythonEdits, typeOf(name)));
            else
                patches.Add(PatchJson.Read(name, variables[name]));
        }
        patches.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        return patches;
    }

    private FailureException Missing(string name)
    {
        var nearest = Spelling.Nearest(name, Names());
        var advice = nearest is null ? "'ep list' shows the snapshots." : $"Did you mean '{nearest}'?";
        return new FailureException($"there is no snapshot '{name}'", advice);
    }
}
