using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>The project that a command writes some variables to, and which of them go to a stage of it.</summary>
/// <param name="Project">With the stage, if that applies in it.</param>
/// <param name="Stage">The caller's, or the one that the user has named; null for none.</param>
internal sealed record WriteTarget(Project Project, Stage? Stage, List<string> InStage)
{
    /// <summary>Whether the user has named a stage that there is not yet.</summary>
    public bool MakesStage { get; init; }

    public string NewStageLine => $"{Project.Name} now has the stage {Stage!.Name}. To use it: ep stage {Stage.Word}";

    /// <returns>Null for a variable that is written for all stages.</returns>
    public Stage? StageOf(string name) => InStage.Contains(name) ? Stage : null;

    /// <inheritdoc cref="StageOf"/>
    public string? StageKeyOf(string name) => StageOf(name)?.Key;

    /// <summary>A plain file has no place in the shared file, and its value must not become the default of all stages.</summary>
    /// <param name="names">The variables that are about to be shared.</param>
    public void RequireShareable(IEnumerable<string> names)
    {
        if (Stage is { IsDeclared: false } && names.FirstOrDefault(InStage.Contains) is { } name)
            throw new FailureException(
                $"{name} belongs to the stage {Stage.Name}, which is a plain file",
                "Edit that file, or add --private to keep your own value for that stage. Nothing was changed."
            );
    }
}

/// <summary>Finds where a command writes. A variable that a stage sets or requires is written to that stage.</summary>
internal sealed class WriteTargets(Caller caller, ProjectFinder finder, Staging staging, StageNames stageNames)
{
    /// <param name="nearest">The project that the command would write to with no stage.</param>
    /// <param name="stageWord">A stage that the user has named, for all the variables; null for the caller's.</param>
    /// <param name="mayBeOuter">Whether the stage of an outer project may get them instead.</param>
    public WriteTarget For(Project nearest, List<string> names, string? stageWord, bool mayBeOuter)
    {
        nearest.RequireAllowed();
        if (stageWord is null && caller.ReadStage() is null)
            return new WriteTarget(nearest, Stage: null, InStage: []);

        var projects = finder.DownTo(nearest);
        var existing = stageWord is null ? caller.ReadStage() : stageNames.Find(stageWord, projects);
        var staged = staging.Apply(projects, existing);
        var stage = stageWord is null ? staged.Stage : existing ?? NewStage(stageWord, projects);
        var spoken = staged.Projects.ConvertAll(VariablesOfStage);

        // The references of an outer project follow only its own values.
        Project? OwnerOf(string name) => staged.Projects.Where((_, index) => spoken[index].Contains(name)).LastOrDefault();
        var ofFile = stageWord is null ? null : staged.Projects.Find(one => one.Stage is { IsDeclared: false });
        var owners = names.ConvertAll(name => OwnerOf(name) ?? ofFile ?? staged.Projects[^1]);
        var outer = owners.FindIndex(owner => owner.Folder != nearest.Folder);
        if (outer >= 0 && (!mayBeOuter || owners.Exists(owner => owner.Folder != owners[outer].Folder)))
            throw new FailureException(
                $"{names[outer]} belongs to the stage {stage!.Name} of {owners[outer].Folder}",
                $"Name {names[outer]} alone{(mayBeOuter ? "" : ", and without --here")}, to write it there. Nothing was changed."
            );

        var inStage = stageWord is null ? names.FindAll(name => OwnerOf(name) is not null) : names;
        var project = owners.FirstOrDefault() ?? ofFile ?? staged.Projects[^1];
        return new WriteTarget(project, stage, inStage) { MakesStage = stageWord is not null && existing is null };
    }

    private Stage NewStage(string word, List<Project> projects) =>
        StageJson.IsName(word) ? new Stage(word, projects[^1].Folder) : stageNames.Require(word, projects);

    /// <summary>Only the shell knows what the scripts of a stage have given.</summary>
    private List<string> VariablesOfStage(Project project)
    {
        if (project.Stage is null)
            return [];

        var scripts = project.Parts.FindAll(part => part is { IsScript: true, Stage: not null }).ConvertAll(part => part.Path);
        var entries = caller.Journal.AllEntries.Where(entry => entry is { Applies: true, Patch.Place: not null });
        var ofScripts = entries.Where(entry => scripts.Contains(entry.Patch!.Place!.File)).Select(entry => entry.Change.Name);
        return [.. Staging.VariablesOfStage(project), .. ofScripts];
    }
}
