using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>One variable of a snapshot, with each of its texts parsed.</summary>
internal sealed record WrittenPatch(VariablePatch Stored, Dictionary<string, Template> Templates, int Line)
{
    /// <summary>Whether its text stands under the key "default".</summary>
    public bool IsDefault { get; init; }
}

/// <summary>What a snapshot's file says.</summary>
/// <param name="paths">What its text refers to. That of format 1 is literal.</param>
internal sealed class SnapshotJson(JsonObject root, PortablePaths paths)
{
    public const int PortableFormat = 2;

    /// <summary>Only for a file with a reference, a script or an overriding include, as Envprobe 2.1 cannot read it.</summary>
    public const int ReferringFormat = 3;

    /// <summary>
    /// Only for a file with a declaration, a stage, an include from a store, a family or a requirement. Envprobe 2.2 would
    /// take a declared secret for plain, and refuses this.
    /// </summary>
    public const int DeclaringFormat = 4;

    public const string VariablesKey = "variables";
    public const string IncludeKey = "include";
    public const string MaskedKey = "masked";
    public const string NeedsKey = "needs";
    public const string ImportedKey = "imported";
    public const string FamilyKey = "family";
    public const string RequiresKey = "requires";

    public JsonObject Root => root;

    public PortablePaths Paths => paths;

    public string? Description => (root.Find("description") as JsonString)?.Value;

    /// <summary>Whether it is one stage of a file, and not the whole.</summary>
    public bool IsStage { get; init; }

    public bool IsPortable => Format >= PortableFormat;

    /// <summary>The variables whose values were given unseen.</summary>
    public List<string> Masked => root.Find(MaskedKey) is JsonArray ? root.FindStrings(MaskedKey) : [];

    /// <summary>The secrets that each user has to give. Envprobe 2.1 passes over this key, whatever it holds.</summary>
    public List<string> Needs
    {
        get
        {
            var items = IsPortable ? (root.Find(NeedsKey) as JsonArray)?.Items : null;
            return [.. (items ?? []).OfType<JsonString>().Select(name => name.Value).Where(VariableName.IsPortable)];
        }
    }

    public string? Family => MayDeclare ? root.Find(FamilyKey)?.AsStringOrNull() : null;

    /// <summary>Each is the name of a snapshot, or of a family.</summary>
    public List<string> Requires
    {
        get
        {
            var names = MayDeclare ? root.FindStrings(RequiresKey) : [];
            return names.Find(name => !SnapshotStore.IsValidName(name)) is { } odd
                ? throw root[RequiresKey].Fault($"'{odd}' is no name of a snapshot or family")
                : names;
        }
    }

    public bool HasFormat => root.Find("format") is not null;

    public bool IsEmpty => Variables.Names.Count == 0 && Includes().Count == 0 && this.StageKeys().Count == 0;

    /// <summary>In any other file, a missing "variables" is a slip that would otherwise load nothing in silence.</summary>
    public JsonObject Variables
    {
        get
        {
            var mayBeMissing = root.Names.Count == 0 || IsPortable || PythonSnapshot.Undefined(root).Count > 0;
            if (
                root.Find(VariablesKey) is null
                && !mayBeMissing
                && UnknownKeys.In(this).Find(key => key.Meant is not null) is { } slip
            )
                throw root.Fault($"\"{VariablesKey}\" is missing, and {slip.Sentence}");
            return mayBeMissing && root.Find(VariablesKey) is null ? new JsonObject() : root[VariablesKey].AsObject();
        }
    }

    public List<JsonNode> IncludeNodes => IsPortable ? root.Find(IncludeKey)?.AsArray() ?? [] : [];

    public bool MayDeclare => Format >= DeclaringFormat;

    public bool MayRefer => Format >= ReferringFormat;

    private int? Format => IsStage ? DeclaringFormat : root.Find("format")?.AsInteger();

    public static JsonFile FileAt(string path, IMessages? messages = null) =>
        new(path, messages) { NewestFormat = DeclaringFormat };

    /// <returns>The patches, sorted by name. References to variables are hidden in their texts.</returns>
    public List<VariablePatch> Read(Func<string, VariableType> typeOf)
    {
        var written = ReadWritten(typeOf, workingFolder: null).OrderBy(one => one.Stored.Name, StringComparer.Ordinal);
        return [.. written.Select(one => one.Stored.WithTexts(text => HiddenReferences.Hide(one.Templates[text])))];
    }

    /// <param name="typeOf">Gives the types, which the Python Envprobe's snapshots need.</param>
    /// <param name="workingFolder">What <c>${PWD}</c> means; null if it is a variable like any other.</param>
    /// <returns>In the order of the file.</returns>
    public List<WrittenPatch> ReadWritten(Func<string, VariableType> typeOf, string? workingFolder)
    {
        var variables = Variables;
        var undefined = PythonSnapshot.Undefined(root).FindAll(patch => variables.Find(patch.Name) is null);
        var written = undefined.ConvertAll(patch => new WrittenPatch(patch, [], root.Line));
        var masked = Masked.ToHashSet();
        foreach (var name in variables.Names)
        {
            var node = variables[name];
            var patch = node is JsonArray edits ? PythonSnapshot.Read(name, edits, typeOf(name)) : ReadStored(name);
            if (patch is null)
                continue;

            patch = patch with { IsSecret = masked.Contains(name) };
            var templates = TemplatesOf(patch, node, MayRefer ? workingFolder : null);
            written.Add(new WrittenPatch(patch, templates, node.Line) { IsDefault = HasDefault(name) });
        }
        return written;
    }

    /// <param name="owner">The name of the project or snapshot.</param>
    public List<Declaration> ReadDeclarations(string owner)
    {
        var declarations = new List<Declaration>();
        foreach (var name in MayDeclare ? Variables.Names : [])
        {
            if (EntryJson.ReadDeclaration(name, owner, Variables[name]) is { } declaration)
                declarations.Add(declaration);
        }
        return declarations;
    }

    public bool HasDefault(string name) => MayDeclare && (Variables.Find(name) as JsonObject)?.Find("default") is not null;

    public List<Include> Includes()
    {
        if (IncludeNodes.Count > ReadingBudget.MostIncludes)
            throw root[IncludeKey].PastLimit($"there are more than {ReadingBudget.MostIncludes} included files");
        return IncludeNodes.ConvertAll(node => IncludeJson.Read(node.AsObject(), this));
    }

    /// <returns>With its texts as they are written; null if the file gives it no value.</returns>
    public VariablePatch? ReadStored(string name)
    {
        if (Variables.Find(name) is not { } entry)
            return null;
        if (MayDeclare)
            return EntryJson.ReadValue(name, entry);

        // Beside an older kind of value, such a key has always been passed over.
        if (entry is JsonObject members && (members.Find("from") ?? members.Find("edits")) is null && EntryJson.Declares(entry))
            throw entry.Fault($"a declaration needs \"format\": {DeclaringFormat}");
        return PatchJson.Read(name, entry, isTemplate: IsPortable);
    }

    private Dictionary<string, Template> TemplatesOf(VariablePatch stored, JsonNode at, string? workingFolder)
    {
        var templates = new Dictionary<string, Template>();
        foreach (var text in stored.Texts())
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
}
