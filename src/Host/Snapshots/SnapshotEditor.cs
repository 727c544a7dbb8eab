using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>
/// Changes what a snapshot's file says. It leaves alone all that it is not asked about, so that a git diff stays small.
/// </summary>
/// <param name="typeOf">Gives the types, which the Python Envprobe's snapshots need.</param>
internal sealed class SnapshotEditor(SnapshotJson json, Func<string, VariableType> typeOf)
{
    private readonly JsonObject root = json.Root;

    public SnapshotJson Json => json;

    private JsonObject Variables => (root[SnapshotJson.VariablesKey] = json.Variables).AsObject();

    /// <summary>An empty text clears it.</summary>
    public void Describe(string description)
    {
        if (description.Length == 0)
            root.Remove("description");
        else
            root["description"] = description;
    }

    /// <summary>Brings the file to format 2. What it has keeps its meaning.</summary>
    public void MakePortable()
    {
        if (json.IsPortable)
            return;

        ConvertPythonShapes();
        var withDollar = json.Read(typeOf).FindAll(patch => patch.Texts().Any(text => PortablePaths.Literal(text) != text));
        Store(withDollar.ConvertAll(patch => patch.WithTexts(PortablePaths.Literal)));
        root.SetBefore(root.Names[0], "format", SnapshotJson.PortableFormat);
    }

    /// <summary>The same, and the paths that it has already are written as references to the home folder, or its own.</summary>
    public void MakePathsPortable()
    {
        MakePortable();
        var rewritten = json.Read(typeOf).ConvertAll(patch => patch.WithTexts(json.Paths.Contract));
        Assign(rewritten.FindAll(patch => !patch.Texts().SequenceEqual(json.ReadStored(patch.Name)!.Texts())));
    }

    /// <param name="family">Null to leave it as it is. An empty text clears it.</param>
    /// <param name="requires">Null to leave them as they are.</param>
    public void Relate(string? family, List<string>? requires)
    {
        if (family is null && requires is null)
            return;

        MakePortable();
        root["format"] = SnapshotJson.DeclaringFormat;
        if (family is "")
            root.Remove(SnapshotJson.FamilyKey);
        else if (family is not null)
            root.SetBefore(SnapshotJson.VariablesKey, SnapshotJson.FamilyKey, family);
        if (requires is [])
            root.Remove(SnapshotJson.RequiresKey);
        else if (requires is not null)
            root.SetBefore(SnapshotJson.VariablesKey, SnapshotJson.RequiresKey, JsonArray.Of(requires));
        SetLowestFormat();
    }

    public void Merge(IReadOnlyList<Proposal> changes)
    {
        // An older Envprobe then says that the file is newer, and not that it is damaged.
        if (changes.Any(change => change.Patch.From is not null))
            MakePortable();

        var earlier = json.Read(typeOf).ToDictionary(patch => patch.Name);
        Edit(dropped: [], [.. changes.Select(change => change.After(earlier.GetValueOrDefault(change.Name)))]);
    }

    /// <summary>Writes patches, with the paths in them made portable if the file is.</summary>
    /// <param name="dropped">The variables that lose their values. Their declarations stay.</param>
    public void Edit(string[] dropped, List<VariablePatch> written)
    {
        ConvertPythonShapes();
        Put(dropped, json.IsPortable ? written.ConvertAll(Contracted) : written);
    }

    /// <summary>Writes patches whose texts are in the stored form already.</summary>
    public void Assign(List<VariablePatch> written) => Put(dropped: [], written);

    /// <summary>Adds to what the file declares. An empty text or list takes a key out.</summary>
    public void Declare(List<Declaration> declarations)
    {
        if (declarations.Count == 0)
            return;

        ConvertPythonShapes();
        if (!json.IsStage)
            root["format"] = SnapshotJson.DeclaringFormat;
        SetEntries(declarations.ConvertAll(one => (one.Name, EntryJson.WithDeclaration(Variables.Find(one.Name), one))));
        SetLowestFormat();
    }

    /// <summary>An editor for one of its stages, which is made if there is none.</summary>
    public SnapshotEditor OpenStage(string key)
    {
        ConvertPythonShapes();
        return new SnapshotEditor(json.OpenStage(key), typeOf);
    }

    public void DropEmptyStages()
    {
        json.DropEmptyStages();
        SetLowestFormat();
    }

    /// <summary>Sets a key of a stage to true, above its variables.</summary>
    public void SetFlag(string key) => root.SetBefore(root.Names.Count == 0 ? null : root.Names[0], key, true);

    /// <summary>Takes out all that the file says of some variables.</summary>
    public void Unset(string[] names)
    {
        ConvertPythonShapes();
        Array.ForEach(names, Variables.Remove);
        Put(names, written: []);
        ChangeNeeds(added: [], removed: names);
    }

    public void ChangeNeeds(IEnumerable<string> added, IEnumerable<string> removed) =>
        SetNames(SnapshotJson.NeedsKey, json.Needs, [.. json.Needs.Except(removed).Union(added)], SnapshotJson.VariablesKey);

    /// <summary>
    /// Adds an include at the end. One with the same target goes, or keeps its place if only its options change.
    /// </summary>
    public void Add(Include include)
    {
        if (include.IsFromStore && !json.MayDeclare)
        {
            ConvertPythonShapes();
            root["format"] = SnapshotJson.DeclaringFormat;
        }

        var same = json.IncludeNodes.Zip(json.Includes()).Where(pair => pair.Second.Target == include.Target).ToList();
        bool HasOtherOptions(Include present) =>
            include.IsFromStore
            || (present.IsOptional, present.Overrides) != (include.IsOptional, include.Overrides)
            || !present.Watched.SequenceEqual(include.Watched);
        if (same is [var (old, present)] && present.IsScript == include.IsScript && HasOtherOptions(present))
        {
            IncludeJson.WriteOptions(include, old.AsObject(), json.Paths);
            SetLowestFormat();
            return;
        }

        var others = json.IncludeNodes.Except(same.Select(pair => pair.First));
        var nodes = JsonArray.Of([.. others, IncludeJson.Write(include, json.Paths)], one => one);
        // What applies first stands first.
        root.SetBefore(SnapshotJson.VariablesKey, SnapshotJson.IncludeKey, nodes);
        SetLowestFormat();
    }

    /// <summary>Points an include or a requirement elsewhere, in its stages too. It keeps its place.</summary>
    public void Retarget(string target, string newTarget)
    {
        foreach (var key in json.StageKeys())
            OpenStage(key).Retarget(target, newTarget);

        if (json.Requires.Contains(target) && !SnapshotStore.IsPath(newTarget))
            Relate(family: null, json.Requires.ConvertAll(name => name == target ? newTarget : name));
        if (json.Includes().Find(include => include.Target == target) is { } present)
            Replace(target, present with { Target = newTarget });
    }

    /// <summary>Puts an include in the place of one that the file has.</summary>
    public void Replace(string target, Include include)
    {
        var place = json.Includes().FindIndex(present => present.Target == target);
        Remove(target);
        Remove(include.Target);
        Add(include);
        var nodes = json.IncludeNodes;
        nodes.Insert(Math.Min(place, nodes.Count - 1), nodes[^1]);
        nodes.RemoveAt(nodes.Count - 1);
    }

    public void Remove(string target)
    {
        var going = json.IncludeNodes.Zip(json.Includes()).Where(pair => pair.Second.Target == target).ToList();
        going.ForEach(pair => json.IncludeNodes.Remove(pair.First));
        if (going.Count > 0 && json.IncludeNodes.Count == 0)
            root.Remove(SnapshotJson.IncludeKey);
        SetLowestFormat();
    }

    private static bool IsSorted(IReadOnlyList<string> names) => names.SequenceEqual(names.Order(StringComparer.Ordinal));

    private void ConvertPythonShapes()
    {
        var variables = Variables;
        if (!PythonSnapshot.HasItsShape(root))
            return;

        var converted = json.Read(typeOf).FindAll(patch => variables.Find(patch.Name) is null or JsonArray);
        Store(json.IsPortable ? converted.ConvertAll(Contracted) : converted);
        root.Remove(PythonSnapshot.UnsetKey);
    }

    /// <summary>An entry that the list has already keeps its spelling.</summary>
    private VariablePatch Contracted(VariablePatch patch)
    {
        var spellings = new Dictionary<string, string>();
        if (json.Variables.Find(patch.Name) is JsonObject node)
        {
            foreach (var text in json.ReadStored(patch.Name)?.Texts() ?? [])
                spellings[json.Paths.Expand(text, node)] = text;
        }

        return patch.WithTexts(text => spellings.GetValueOrDefault(text) ?? json.Paths.Contract(text));
    }

    private void Put(string[] dropped, List<VariablePatch> written)
    {
        var names = written.ConvertAll(patch => patch.Name);
        SetEntries([.. dropped.Except(names).Select(name => (name, EntryWith(name, stored: null)))]);
        Store(written);
        SetLowestFormat();

        var unseen = written.Where(patch => patch is { IsSecret: true, From: null }).Select(patch => patch.Name);
        SetNames(SnapshotJson.MaskedKey, json.Masked, [.. json.Masked.Except(dropped).Except(names).Concat(unseen)], next: null);
    }

    private void Store(List<VariablePatch> patches) =>
        SetEntries(patches.ConvertAll(patch => (patch.Name, EntryWith(patch.Name, patch))));

    /// <returns>A variable's entry with another value, or with none; null if nothing is left of it.</returns>
    private JsonNode? EntryWith(string name, VariablePatch? stored)
    {
        var older = Variables.Find(name);
        if (json.MayDeclare && older is JsonObject entry && EntryJson.Declares(entry))
            return EntryJson.WithValue(entry, name, stored);
        return stored is null ? null : PatchJson.WriteOver(older, stored);
    }

    /// <summary>Variables that are sorted stay so. In any other order, new ones go to the end.</summary>
    private void SetEntries(List<(string Name, JsonNode? Entry)> entries)
    {
        var variables = Variables;
        var staysSorted = IsSorted(variables.Names);
        foreach (var (name, entry) in entries.OrderBy(one => one.Name, StringComparer.Ordinal))
        {
            if (entry is null)
                variables.Remove(name);
            else
                variables[name] = entry;
        }
        if (staysSorted)
            variables.SortNames();
    }

    private void SetNames(string key, List<string> present, List<string> wanted, string? next)
    {
        if (present.ToHashSet().SetEquals(wanted))
            return;

        // Fails for anything but a list of names, which would be lost.
        root.FindStrings(key);
        if (wanted.Count == 0)
            root.Remove(key);
        else
            root.SetBefore(next, key, JsonArray.Of(IsSorted(present) ? wanted.Order(StringComparer.Ordinal) : wanted));
    }

    private void SetLowestFormat()
    {
        if (!json.IsPortable || json.IsStage)
            return;

        var variables = json.Variables;
        var includesFromStore = json.IncludeNodes.Exists(node => node.AsObject().Find(IncludeJson.FromKey) is not null);
        var hasNewestKey = root.Names.Any(UnknownKeys.OfNewestFiles.Contains);
        if (json.MayDeclare && (includesFromStore || hasNewestKey || variables.Values.Any(EntryJson.Declares)))
            return;

        var stored = variables.Names.Where(name => variables[name] is not JsonArray).Select(json.ReadStored);
        var refers = stored.SelectMany(patch => patch?.Texts() ?? []).Any(PortablePaths.RefersToVariable);
        var hasNewerInclude = json.IncludeNodes.Exists(node => node.AsObject().Names.Any(key => key is "override" or "script"));
        root["format"] = refers || hasNewerInclude ? SnapshotJson.ReferringFormat : SnapshotJson.PortableFormat;
    }
}
