using Envprobe.Host.Evaluation;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Secrets;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Checks and writes what the user gives with <c>project set</c>, and says what may surprise.</summary>
internal sealed class ProjectSetter(
    ProjectSettings settings,
    ProjectWriter writer,
    DraftCheck check,
    ProjectSync sync,
    ProjectStores stores,
    CurrentVariables variables,
    Terminal terminal
)
{
    /// <param name="words">Those with no text only get the declaration.</param>
    /// <param name="mayBeSecret">Whether the user has said where a secret goes.</param>
    public void SetTexts(SetRequest request, Change[] words, bool isDefault, bool mayBeSecret)
    {
        var lastWords = words.Where(word => word.After is not null).Reverse().DistinctBy(word => word.Name);
        var paths = settings.PathsOf(request.Folder);
        var assignments = lastWords.Select(word => new TypedAssignment(word.Name, word.After!, isDefault, paths)).ToList();
        var patches = assignments.ConvertAll(one => one.Patch);
        RequireShareable(request, request.File, patches.Select(patch => patch.Name));
        var declared = VariablesAfter(request);
        if (!mayBeSecret)
            assignments.ForEach(one => one.RequireShareable(declared));

        var replacedDefaults = new HashSet<string>();
        var project = Write(request, request.File, patches, (editor, some) =>
        {
            var defaults = some.ConvertAll(patch => patch.Name).FindAll(editor.Json.HasDefault);
            editor.Assign(some);
            replacedDefaults.UnionWith(defaults.FindAll(name => !editor.Json.HasDefault(name)));
        });

        if (replacedDefaults.Count > 0)
            terminal.Tell(SaveReport.DefaultIsReplaced([.. replacedDefaults]));
        assignments.SelectMany(one => one.Cautions(declared)).ToList().ForEach(terminal.Tell);
        TellOfSharedSecrets(request, project, request.Names.Except(patches.Select(patch => patch.Name)));
    }

    /// <param name="from">The reference to its store; null to take it from the user.</param>
    /// <param name="asks">Whether it is typed on the terminal, and does not come from standard input.</param>
    public void SetSecret(SetRequest request, bool asks, string? from, ProjectFile file)
    {
        // Nobody should type a secret in vain.
        request.Target.Project.RequireFile(file);
        RequireShareable(request, file, request.Names);
        var declared = VariablesAfter(request);
        var name = request.Names[0];
        var reference = from is null ? null : stores.Pin(from, request.Target.Project);
        var value = reference is null
            ? SecretInput.Read(name, asks, variables.Environment)
            : stores.Fetch(reference, request.Target, isForInclude: false).Value!;
        if (!request.IsForced)
            DraftCheck.RequireFit(name, value, isSecret: true, declared);

        var patch = new VariablePatch(name, new Assignment(value)) { IsSecret = true, From = reference };
        Write(request, file, [patch], (editor, some) => editor.Edit(dropped: [], some));
    }

    /// <param name="withValues">The variables whose values go to that file.</param>
    private static void RequireShareable(SetRequest request, ProjectFile destination, IEnumerable<string> withValues)
    {
        var shared = destination == ProjectFile.Shared ? withValues : [];
        var sharesInStage = request is { NamesStage: true, File: ProjectFile.Shared };
        if (sharesInStage && request is { Confirms: true, Target.Stage: { IsDeclared: false } file })
            throw new FailureException(
                $"the stage {file.Name} is a plain file, which cannot ask",
                $"Declare a stage that includes it first: ep project use --stage NAME {file.Word}"
            );
        request.Target.RequireShareable(sharesInStage && request.Declarations.Count > 0 ? request.Names : shared);
    }

    /// <summary>The caller's variables, with what the project is about to declare.</summary>
    private CurrentVariables VariablesAfter(SetRequest request) =>
        variables.Under(check.Beneath(writer.Preview(request.Folder, request.Declare), request.Target.Stage).Declarations);

    /// <param name="file">The one that gets the values.</param>
    /// <param name="writeValues">Gets the values for one stage, or those for all, with the editor for them.</param>
    private Project Write(
        SetRequest request,
        ProjectFile file,
        List<VariablePatch> patches,
        Action<SnapshotEditor, List<VariablePatch>> writeValues
    )
    {
        var target = request.Target;
        void Edit(ProjectDraft draft)
        {
            foreach (var some in patches.GroupBy(patch => target.StageKeyOf(patch.Name)))
                writeValues(draft.Edit(file, some.Key), [.. some]);
            request.Declare(draft);
        }

        if (!request.IsForced && writer.Preview(request.Folder, Edit) is var preview)
        {
            foreach (var names in request.Names.GroupBy(target.StageOf))
                check.Require(preview, names.Key, preview.FileOf(file), [.. names]);
        }

        var project = writer.Change(request.Folder, Edit).After;
        sync.SyncAfterEditing(project);
        TellOfStage(request, patches);
        TellOfOverrides(request, project, file, patches);
        return project;
    }

    private void TellOfStage(SetRequest request, List<VariablePatch> written)
    {
        var target = request.Target;
        if (target.MakesStage)
            terminal.Tell(target.NewStageLine);
        if (!request.NamesStage && target.InStage.FindAll(name => written.Exists(one => one.Name == name)) is [_, ..] names)
            terminal.Tell($"{Wording.FewNames(names)}: written for the stage {target.Stage!.Name} alone.");
    }

    private void TellOfOverrides(SetRequest request, Project project, ProjectFile file, List<VariablePatch> written)
    {
        foreach (var names in written.Select(patch => patch.Name).GroupBy(request.Target.StageOf))
        {
            var staged = check.Staged(project, names.Key);
            var overridden = new ProjectContents(staged[^1], variables, names.Key?.Key).Overridden(file);
            foreach (var name in names.Where(overridden.ContainsKey))
                terminal.Tell($"{name} is written, but {overridden[name]} sets it too, and applies later.");
            if (names.Key is not null)
                staged[..^1].ForEach(outer => TellOfOuterReferences(outer, [.. names]));
        }
    }

    /// <summary>The stage would otherwise seem whole, while the outer project's values stay those of no stage.</summary>
    private void TellOfOuterReferences(Project outer, List<string> names)
    {
        if (outer.State != ProjectState.Allowed || outer.Fault is not null)
            return;

        var definition = outer.ReadDefinition(new DefinitionReader(variables.TypeOf));
        if (definition.VariablesBuiltFrom(names, orFromScripts: false).Except(names).ToList() is [_, ..] built)
            terminal.Tell(
                $"{outer.Name} builds {Wording.FewNames(built)} from its own values, and does not follow an inner project's. "
                    + $"For that, run this command in {outer.Folder}."
            );
    }

    /// <param name="names">The variables that have got only a declaration.</param>
    private void TellOfSharedSecrets(SetRequest request, Project project, IEnumerable<string> names)
    {
        var shared = project.JsonOf(ProjectFile.Shared, request.NamesStage ? request.Target.Stage!.Key : null);
        foreach (var name in request.Declarations.Exists(one => one.IsSecret) ? names : [])
        {
            if (shared?.ReadStored(name) is { From: null } stored && !stored.Texts().All(PortablePaths.RefersToVariable))
                terminal.Tell($"The shared file still has a value for {name}, in clear. To take that out: ep project edit");
        }
    }
}
