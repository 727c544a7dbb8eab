using Envprobe.Host.Json;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Writes what a file has come to into a project, in the place of what an earlier import of that file wrote.</summary>
internal sealed class ImportWriter(string file, ProjectFile destination, CurrentVariables rules)
{
    /// <summary>The variables that the project had, or had entries for, and that the file does not give.</summary>
    public List<string> LeftAlone { get; private set; } = [];

    /// <summary>The variables that the project had, and that the script gives from now on.</summary>
    public List<string> TakenOut { get; private set; } = [];

    /// <summary>The files that the project included, and that the file does not load.</summary>
    public List<string> IncludesLeftAlone { get; private set; } = [];

    /// <summary>The variables that have gone to the shared file, and that the private part sets too.</summary>
    public List<string> Hidden { get; private set; } = [];

    /// <summary>What has been written of an example's declarations.</summary>
    public List<Declaration> Declared { get; private set; } = [];

    /// <summary>The variables of an example that the project declared already. A guess never replaces that.</summary>
    public List<string> DeclaredBefore { get; private set; } = [];

    /// <summary>The variables of an example that keep the values which the project gave them.</summary>
    public List<string> WithOwnValues { get; private set; } = [];

    /// <summary>The patches that spell out a secret, or a copy of one.</summary>
    public List<VariablePatch> SecretsIn(ImportedProject imported, PortablePaths paths)
    {
        var judge = new WrittenSecrets(rules);
        IEnumerable<Template> TextsOf(VariablePatch patch) => patch.Texts().Select(text => paths.Parse(text, new JsonNull()));
        var copies = imported.Copies.FindAll(copy => judge.AreIn(copy.From, copy.Text));
        var spelledOut = imported.Patches.FindAll(patch => patch.From is null);
        var secrets = spelledOut.FindAll(patch =>
            copies.Exists(copy => copy.To == patch.Name) || TextsOf(patch).Any(text => judge.AreIn(patch.Name, text))
        );

        var texts = secrets.SelectMany(TextsOf).Concat(copies.Select(copy => copy.Text));
        var values = texts.Select(text => Template.Joined(text.Pieces).Pieces is [Literal only] ? only.Text : "");
        var known = new KnownSecrets(() => [.. values.Select(value => new ShellValue("", value, IsSecret: false))], _ => true);
        return spelledOut.FindAll(patch => secrets.Contains(patch) || patch.Texts().Any(known.AreIn));
    }

    /// <param name="imported">The file as data.</param>
    /// <param name="secrets">Those of its patches that go to the private part.</param>
    public void WriteData(ImportedProject imported, List<VariablePatch> secrets, ProjectDraft draft)
    {
        var editor = draft.Edit(destination);
        LeftAlone = [.. editor.Json.Variables.Names.Except(imported.Patches.Select(patch => patch.Name))];
        editor.Remove(file);
        var included = editor.Json.Includes().Where(include => include.IsFile).Select(include => include.Target);
        IncludesLeftAlone = [.. included.Except(imported.Includes.Select(include => include.Target))];
        imported.Includes.ForEach(editor.Add);

        var declaredHere = editor.Json.ReadDeclarations(owner: "").Select(declaration => declaration.Name);
        DeclaredBefore = [.. imported.Declarations.Select(declaration => declaration.Name).Intersect(declaredHere)];
        Declared = imported.Declarations.FindAll(declaration => !DeclaredBefore.Contains(declaration.Name));
        bool HasOwnValue(string name) => editor.Json.ReadStored(name) is not null && !HasOnlyDefault(editor.Json, name);
        WithOwnValues = [.. Declared.Select(declaration => declaration.Name).Where(HasOwnValue)];
        Declared = Declared.ConvertAll(one => WithOwnValues.Contains(one.Name) ? one with { IsRequired = null } : one);
        var taken = imported.Patches.Except(secrets).ExceptBy([.. DeclaredBefore, .. WithOwnValues], patch => patch.Name);
        var patches = taken.Select(patch => WithEarlierEntries(patch, editor.Json)).ToList();
        // An earlier import may have made a default of what is a placeholder.
        editor.Edit([.. Declared.Select(one => one.Name).Where(name => HasOnlyDefault(editor.Json, name))], written: []);
        editor.Assign(patches);
        editor.Declare(Declared);
        if (destination != ProjectFile.Shared)
            return;

        var names = patches.ConvertAll(patch => patch.Name);
        var own = new ProjectContents(draft.Project, rules).PatchesOf(ProjectFile.Private);
        Hidden = [.. own.Where(patch => patch.Patch is Assignment).Select(patch => patch.Name).Intersect(names)];
        if (secrets.Count == 0)
            return;

        draft.Edit(ProjectFile.Private).Assign(secrets);
        editor.ChangeNeeds(secrets.Select(secret => secret.Name), removed: []);
    }

    /// <summary>A project's own variables apply after its scripts, so an earlier import would hide this one.</summary>
    /// <param name="script">The file as an include.</param>
    /// <param name="plainLines">What those of its lines that are data come to.</param>
    public void WriteScript(Include script, string text, ImportedProject plainLines, ProjectDraft draft)
    {
        var editor = draft.Edit(destination);
        var words = text.Split([' ', '\t', '\n', ';']);
        var assigned = words.Select(word => VariableName.SplitAssignment(word)?.Name).OfType<string>();
        var given = plainLines.Patches.Select(patch => patch.Name).Concat(assigned);
        var imported = plainLines.Patches.SelectMany(patch => patch.Texts()).ToHashSet();
        // A list may have got further entries since, and its edits hide nothing.
        bool IsReplaced(VariablePatch patch) => patch.Patch is Assignment || patch.Texts().All(imported.Contains);
        var withValues = editor.Json.Variables.Names.Where(name => editor.Json.ReadStored(name) is not null);
        var earlier = withValues.Except(plainLines.AlwaysRequired).ToList();
        TakenOut = [.. earlier.Intersect(given).Where(name => IsReplaced(editor.Json.ReadStored(name)!))];
        LeftAlone = [.. earlier.Except(TakenOut)];
        editor.Edit([.. TakenOut], written: []);

        // The project can tell a teammate how to give such a value, where the script could only complain.
        var required = plainLines.AlwaysRequired.Except(editor.Json.Variables.Names).ToList();
        editor.Assign(plainLines.Patches.FindAll(patch => required.Contains(patch.Name)));
        plainLines.Includes.ForEach(include => editor.Remove(include.Target));
        editor.Add(script);
    }

    private static bool HasOnlyDefault(SnapshotJson json, string name) =>
        json.ReadStored(name)?.Patch is Assignment { Value: { } text }
        && text.StartsWith("${" + name + ":", StringComparison.Ordinal);

    /// <summary>The user may have saved entries of their own into a list.</summary>
    private VariablePatch WithEarlierEntries(VariablePatch patch, SnapshotJson json)
    {
        if (patch.Patch is not ListPatch list || json.Variables.Find(patch.Name) is not JsonObject)
            return patch;

        var earlier = (json.ReadStored(patch.Name)?.Patch as ListPatch)?.Edits ?? [];
        var others = earlier.ExceptBy(list.Edits.Select(edit => edit.Entry), edit => edit.Entry).ToList();
        if (others.Count == 0)
            return patch;

        LeftAlone.Add(patch.Name);
        return patch with { Patch = new ListPatch([.. list.Edits, .. others]) };
    }
}
