using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>The content of a snapshot's file.</summary>
internal sealed class SnapshotJson(Func<string, VariableType> typeOf)
{
    public static string? DescriptionOf(JsonObject root) => (root.Find("description") as JsonString)?.Value;

    /// <summary>An empty text clears it.</summary>
    public static void Describe(JsonObject root, string description)
    {
        if (description.Length == 0)
            root.Remove("description");
        else
            root["description"] = description;
    }

    public static void Write(JsonObject root, IEnumerable<VariablePatch> patches)
    {
        var variables = new JsonObject();
        foreach (var patch in patches.OrderBy(patch => patch.Name, StringComparer.Ordinal))
            variables[patch.Name] = PatchJson.Write(patch);
        root["variables"] = variables;
        root.Remove(PythonSnapshot.UnsetKey);
    }

    public List<VariablePatch> Read(JsonObject root)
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

    public void Merge(JsonObject root, IReadOnlyList<Proposal> changes)
    {
        var stored = new Dictionary<string, VariablePatch>();
        foreach (var patch in Read(root))
            stored[patch.Name] = patch;
        foreach (var change in changes)
            stored[change.Name] = Merged(stored.GetValueOrDefault(change.Name), change);
        Write(root, stored.Values);
    }

    private static VariablePatch Merged(VariablePatch? earlier, Proposal change)
    {
        if (earlier is null)
            return change.Patch;
        return change.Patch with { Patch = change.Type.Merge(earlier.Patch, change.Patch.Patch, change.Change.Before) };
    }
}
