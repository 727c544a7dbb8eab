using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Another file, or one of the user's snapshots, that applies before a snapshot's own variables.</summary>
/// <param name="Target">An absolute path, or a snapshot's name.</param>
/// <param name="IsOptional">Whether it may be missing.</param>
internal sealed record Include(string Target, bool IsOptional)
{
    public bool IsFile => Target.StartsWith('/');
}

/// <summary>
/// The content of a snapshot's file. An edit leaves alone all that it is not about, so that a git diff stays small.
/// </summary>
/// <param name="root">The file's object.</param>
/// <param name="paths">What its text refers to in format 2. That of format 1 is literal.</param>
internal sealed class SnapshotJson(JsonObject root, PortablePaths paths)
{
    public const int PortableFormat = 2;

    private const string VariablesKey = "variables";
    private const string IncludeKey = "include";
    private const string MaskedKey = "masked";

    public string? Description => (root.Find("description") as JsonString)?.Value;

    public bool IsPortable => root.Find("format")?.AsInteger() == PortableFormat;

    /// <summary>The variables whose values were given unseen.</summary>
    public List<string> Masked => root.Find(MaskedKey) is JsonArray ? root.FindStrings(MaskedKey) : [];

    public bool HasFormat => root.Find("format") is not null;

    public bool IsEmpty => Variables.Names.Count == 0 && Includes().Count == 0;

    /// <summary>In any other file, a missing "variables" is a slip that would otherwise load nothing in silence.</summary>
    private JsonObject Variables
    {
        get
        {
            var mayBeMissing = root.Names.Count == 0 || IsPortable || PythonSnapshot.Undefined(root).Count > 0;
            return mayBeMissing && root.Find(VariablesKey) is null ? new JsonObject() : root[VariablesKey].AsObject();
        }
    }

    private List<JsonNode> IncludeNodes => IsPortable ? root.Find(IncludeKey)?.AsArray() ?? [] : [];

    public static JsonFile FileAt(string path, Terminal? terminal) => new(path, terminal) { NewestFormat = PortableFormat };

    /// <returns>The patches, sorted by name.</returns>
    public List<VariablePatch> Read(Func<string, VariableType> typeOf)
    {
        var variables = Variables;
        var patches = PythonSnapshot.Undefined(root);
        patches.RemoveAll(patch => variables.Find(patch.Name) is not null);
        foreach (var name in variables.Names)
        {
            var node = variables[name];
            var patch = node is JsonArray edits ? PythonSnapshot.Read(name, edits, typeOf(name)) : PatchJson.Read(name, node);
            patches.Add(IsPortable ? Expanded(patch, node) : patch);
        }
        patches.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        var masked = Masked;
        return patches.ConvertAll(patch => masked.Contains(patch.Name) ? patch with { IsUnseen = true } : patch);
    }

    public List<Include> Includes() => IncludeNodes.ConvertAll(node => ReadInclude(node.AsObject()));

    /// <summary>An empty text clears it.</summary>
    public void Describe(string description)
    {
        if (description.Length == 0)
            root.Remove("description");
        else
            root["description"] = description;
    }

    /// <summary>Brings the file to format 2. What it has keeps its meaning.</summary>
    public void MakePortable(Func<string, VariableType> typeOf)
    {
        if (IsPortable)
            return;
        Store(Read(typeOf).Select(patch => Rewritten(patch, PortablePaths.Literal)));
        root["format"] = PortableFormat;
    }

    public void Merge(IReadOnlyList<Proposal> changes, Func<string, VariableType> typeOf)
    {
        // An older Envprobe then says that the file is newer, and not that it is damaged.
        if (changes.Any(change => change.Patch.From is not null))
            MakePortable(typeOf);
        var earlier = Read(typeOf).ToDictionary(patch => patch.Name);
        var merged = changes.Select(change => change.After(earlier.GetValueOrDefault(change.Name)));
        Edit(dropped: [], [.. merged], typeOf);
    }

    public void Edit(string[] dropped, List<VariablePatch> written, Func<string, VariableType> typeOf)
    {
        var stored = IsPortable ? Variables.Names.Select(name => PatchJson.Read(name, Variables[name])) : Read(typeOf);
        var kept = stored.Where(patch => !dropped.Contains(patch.Name) && !written.Exists(other => other.Name == patch.Name));
        Store([.. kept, .. IsPortable ? written.Select(patch => Rewritten(patch, paths.Contract)) : written]);

        var stillMasked = Masked.Except(dropped).Except(written.Select(patch => patch.Name));
        var masked = stillMasked.Concat(written.Where(patch => patch is { IsUnseen: true, From: null }).Select(patch => patch.Name)).ToList();
        if (masked.Count > 0)
            root[MaskedKey] = JsonArray.Of(masked.Order(StringComparer.Ordinal));
        else if (Masked.Count > 0)
            root.Remove(MaskedKey);
    }

    /// <summary>Adds an include at the end, in the place of any with the same target.</summary>
    public void Add(Include include)
    {
        Remove(include.Target);
        var json = new JsonObject();
        if (include.IsFile)
            json["file"] = StoredPath(include.Target);
        else
            json["snapshot"] = include.Target;
        if (include.IsOptional)
            json["optional"] = true;

        // What applies first stands first.
        var variables = Variables;
        root.Remove(VariablesKey);
        root[IncludeKey] = JsonArray.Of([.. IncludeNodes, json], node => node);
        root[VariablesKey] = variables;
    }

    /// <summary>Points an include elsewhere. All are added anew, so that they keep their order.</summary>
    public void Retarget(string target, string newTarget)
    {
        var includes = Includes();
        Remove(target);
        foreach (var include in includes)
            Add(include.Target == target ? include with { Target = newTarget } : include);
    }

    public void Remove(string target)
    {
        IncludeNodes.RemoveAll(node => ReadInclude(node.AsObject()).Target == target);
        if (IsPortable && IncludeNodes.Count == 0)
            root.Remove(IncludeKey);
    }

    private static VariablePatch Rewritten(VariablePatch stored, Func<string, string> rewrite)
    {
        if (stored.From is not null)
            return VariablePatch.Referring(stored.Name, rewrite(stored.From));
        if (stored.Patch is not ListPatch list)
            return ((Assignment)stored.Patch).Value is { } value ? stored with { Patch = new Assignment(rewrite(value)) } : stored;
        var edits = list.Edits.Select(
            edit => edit with { Entry = rewrite(edit.Entry), After = edit.After is null ? null : rewrite(edit.After) }
        );
        return stored with { Patch = new ListPatch([.. edits]) };
    }

    private VariablePatch Expanded(VariablePatch stored, JsonNode at)
    {
        var patch = Rewritten(stored, text => paths.Expand(text, at));
        var edits = (patch.Patch as ListPatch)?.Edits ?? [];
        if (patch.Separator != ' ' && edits.Any(edit => edit.Entry.Contains(patch.Separator)))
            throw at.Fault($"an entry of {patch.Name} would hold the separator '{patch.Separator}', as the folder's name does");
        return patch;
    }

    private void Store(IEnumerable<VariablePatch> patches)
    {
        var variables = new JsonObject();
        foreach (var patch in patches.OrderBy(patch => patch.Name, StringComparer.Ordinal))
            variables[patch.Name] = PatchJson.Write(patch);
        root[VariablesKey] = variables;
        root.Remove(PythonSnapshot.UnsetKey);
    }

    private string StoredPath(string file)
    {
        var stored = paths.Contract(file);
        const string Inside = "${FOLDER}/";
        return stored.StartsWith(Inside, StringComparison.Ordinal) ? stored[Inside.Length..] : stored;
    }

    private Include ReadInclude(JsonObject json)
    {
        var isOptional = json.Find("optional")?.AsBoolean() ?? false;
        if (json.Names.Count(name => name != "optional") != 1)
            throw json.Fault("an include has either \"file\" or \"snapshot\", and may have \"optional\"");
        if (json.Find("snapshot")?.AsString() is { } name)
            return SnapshotStore.IsValidName(name) ? new Include(name, isOptional) : throw json.Fault(
                "this is no snapshot's name"
            );

        var file = paths.Expand(json["file"].AsString(), json);
        if (!file.StartsWith('/'))
            file = paths.Expand("${FOLDER}/", json) + file;
        return new Include(Path.GetFullPath(file), isOptional);
    }
}
