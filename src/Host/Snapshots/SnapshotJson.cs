using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Another file, or one of the user's snapshots, that applies with a snapshot's own variables.</summary>
/// <param name="Target">An absolute path, or a snapshot's name.</param>
/// <param name="IsOptional">Whether it may be missing.</param>
/// <param name="Overrides">Whether it applies after them, and not before.</param>
internal sealed record Include(string Target, bool IsOptional, bool Overrides = false)
{
    public bool IsFile => Target.StartsWith('/');
}

/// <summary>One variable of a snapshot, with each of its texts parsed.</summary>
internal sealed record WrittenPatch(VariablePatch Stored, Dictionary<string, Template> Templates, int Line);

/// <summary>
/// The content of a snapshot's file. An edit leaves alone all that it is not about, so that a git diff stays small.
/// </summary>
/// <param name="root">The file's object.</param>
/// <param name="paths">What its text refers to. That of format 1 is literal.</param>
internal sealed class SnapshotJson(JsonObject root, PortablePaths paths)
{
    public const int PortableFormat = 2;

    /// <summary>Only for a file with a reference or an overriding include, as Envprobe 2.1 cannot read it.</summary>
    public const int ReferringFormat = 3;

    private const string VariablesKey = "variables";
    private const string IncludeKey = "include";
    private const string MaskedKey = "masked";

    public string? Description => (root.Find("description") as JsonString)?.Value;

    public bool IsPortable => root.Find("format")?.AsInteger() >= PortableFormat;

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

    private bool MayRefer => root.Find("format")?.AsInteger() == ReferringFormat;

    private List<JsonNode> IncludeNodes => IsPortable ? root.Find(IncludeKey)?.AsArray() ?? [] : [];

    public static JsonFile FileAt(string path, Terminal? terminal) => new(path, terminal) { NewestFormat = ReferringFormat };

    /// <returns>The patches, sorted by name. References to variables are hidden in their texts.</returns>
    public List<VariablePatch> Read(Func<string, VariableType> typeOf)
    {
        var written = ReadWritten(typeOf, workingFolder: null).OrderBy(one => one.Stored.Name, StringComparer.Ordinal);
        return [.. written.Select(one => PatchTexts.Rewrite(one.Stored, text => HiddenReferences.Hide(one.Templates[text])))];
    }

    /// <param name="typeOf">Gives the types, which the Python Envprobe's snapshots need.</param>
    /// <param name="workingFolder">What <c>${PWD}</c> means; null if it is a variable like any other.</param>
    /// <returns>In the order of the file.</returns>
    public List<WrittenPatch> ReadWritten(Func<string, VariableType> typeOf, string? workingFolder)
    {
        var variables = Variables;
        var undefined = PythonSnapshot.Undefined(root).FindAll(patch => variables.Find(patch.Name) is null);
        var written = undefined.ConvertAll(patch => new WrittenPatch(patch, [], root.Line));
        var masked = Masked;
        foreach (var name in variables.Names)
        {
            var node = variables[name];
            var patch = node is JsonArray edits ? PythonSnapshot.Read(name, edits, typeOf(name)) : ReadStored(name);
            patch = patch with { IsUnseen = masked.Contains(name) };
            written.Add(new WrittenPatch(patch, TemplatesOf(patch, node, MayRefer ? workingFolder : null), node.Line));
        }
        return written;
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
        Store(Read(typeOf).Select(patch => PatchTexts.Rewrite(patch, PortablePaths.Literal)));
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
        var stored = IsPortable ? Variables.Names.Select(ReadStored).ToList() : Read(typeOf);
        Put(stored, dropped, IsPortable ? written.ConvertAll(patch => PatchTexts.Rewrite(patch, paths.Contract)) : written);
    }

    /// <summary>Writes assignments whose texts are in the stored form already.</summary>
    public void Assign(List<VariablePatch> written) => Put([.. Variables.Names.Select(ReadStored)], dropped: [], written);

    private void Put(List<VariablePatch> stored, string[] dropped, List<VariablePatch> written)
    {
        var kept = stored.Where(patch => !dropped.Contains(patch.Name) && !written.Exists(other => other.Name == patch.Name));
        Store([.. kept, .. written]);
        SetLowestFormat();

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
        if (include.Overrides)
            json["override"] = true;

        // What applies first stands first.
        var variables = Variables;
        root.Remove(VariablesKey);
        root[IncludeKey] = JsonArray.Of([.. IncludeNodes, json], node => node);
        root[VariablesKey] = variables;
        SetLowestFormat();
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
        SetLowestFormat();
    }

    private VariablePatch ReadStored(string name) => PatchJson.Read(name, Variables[name], isTemplate: IsPortable);

    private Dictionary<string, Template> TemplatesOf(VariablePatch stored, JsonNode at, string? workingFolder)
    {
        var templates = new Dictionary<string, Template>();
        foreach (var text in PatchTexts.Of(stored))
            templates[text] = IsPortable ? paths.Parse(text, at, workingFolder) : Template.Of(text);
        if (!MayRefer && templates.Values.SelectMany(template => template.References).FirstOrDefault() is { } reference)
            throw at.Fault($"${{{reference.Name}}} needs \"format\": {ReferringFormat}; for a dollar sign itself, write $$");

        var entries = ((stored.Patch as ListPatch)?.Edits ?? []).Select(edit => templates[edit.Entry]);
        var literals = entries.SelectMany(entry => entry.Pieces).OfType<Literal>();
        if (IsPortable && stored.Separator != ' ' && literals.Any(literal => literal.Text.Contains(stored.Separator)))
            throw at.Fault(
                $"an entry of {stored.Name} would hold the separator '{stored.Separator}', in its text or a folder's name"
            );
        return templates;
    }

    private void SetLowestFormat()
    {
        if (!IsPortable)
            return;
        var texts = Variables.Names.Where(name => Variables[name] is not JsonArray).Select(ReadStored).SelectMany(PatchTexts.Of);
        var refers = texts.Any(PortablePaths.RefersToVariable);
        var overrides = IncludeNodes.Exists(node => node.AsObject().Find("override") is not null);
        root["format"] = refers || overrides ? ReferringFormat : PortableFormat;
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
        var overrides = json.Find("override")?.AsBoolean() ?? false;
        if (json.Names.Count(name => name is not ("optional" or "override")) != 1)
            throw json.Fault("an include has either \"file\" or \"snapshot\", and may have \"optional\" and \"override\"");
        if (json.Find("override") is not null && !MayRefer)
            throw json.Fault($"\"override\" needs \"format\": {ReferringFormat}");
        if (json.Find("snapshot")?.AsString() is { } name)
            return SnapshotStore.IsValidName(name) ? new Include(name, isOptional, overrides) : throw json.Fault(
                "this is no snapshot's name"
            );

        var file = paths.Expand(json["file"].AsString(), json);
        if (HiddenReferences.AreIn(file))
            throw json.Fault("in the path of an include, only ${FOLDER} and ${HOME} can follow a dollar sign");
        if (!file.StartsWith('/'))
            file = paths.Expand("${FOLDER}/", json) + file;
        return new Include(Path.GetFullPath(file), isOptional, overrides);
    }
}
