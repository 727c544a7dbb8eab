using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUnsetCommand(
    ProjectFinder finder,
    StageNames stageNames,
    WriteTargets targets,
    ProjectWriter writer,
    ProjectSync sync,
    CurrentVariables variables,
    Terminal terminal
)
{
    [Command(Description = "Take variables out of the project, with their declarations.")]
    [Usage("ep project unset OLD_URL\nep project unset --private API_TOKEN")]
    public void Run(
        [Argument(Description = "The variables."), Suggest(Suggestion.Variables)] string[] name,
        [Option(Description = "Out of your private part, and not of the shared file.")] bool @private,
        [Option(Description = "Out of this worktree's private part.")] bool worktree,
        [Option(ValueName = "NAME", Description = "Out of this stage."), Suggest(Suggestion.Stages)] string? stage = null
    )
    {
        var file = ProjectFiles.ChosenBy(@private, worktree);
        var nearest = finder.Nearest(word: null);
        // Private values may be left of a stage that has gone.
        if (stage is not null && nearest.JsonOf(file, stage) is null)
            stageNames.Require(stage, finder.DownTo(nearest));

        var target = targets.For(nearest, [.. name], stage, mayBeOuter: true);
        var sections = name.Distinct().GroupBy(one => new Section(file, target.StageKeyOf(one))).ToList();
        var change = writer.Change(target.Project.Folder, draft =>
        {
            foreach (var names in sections)
            {
                names.ToList().ForEach(one => RequireIn(draft.Project, one, names.Key));
                var editor = draft.Edit(file);
                (names.Key.StageKey is { } key ? editor.OpenStage(key) : editor).Unset([.. names]);
            }
        });
        sync.SyncAfterEditing(change.After);

        if (stage is null && target.InStage.Count > 0)
            terminal.Tell($"{Wording.FewNames(target.InStage)}: taken out for the stage {target.Stage!.Name} alone.");
        foreach (var one in file == ProjectFile.Shared ? name.Distinct() : [])
        {
            var key = target.StageKeyOf(one);
            var isStillGiven = key is null || new Section(ProjectFile.Private, key).Has(change.After, one);
            if (isStillGiven && Elsewhere(change.After, one, key) is { } elsewhere)
                terminal.Tell($"{one} is taken out of the shared file. {elsewhere}");
        }
    }

    private void RequireIn(Project project, string name, Section section)
    {
        if (section.Has(project, name))
            return;

        // The word may be NAME=secret, so the error does not quote it.
        if (!VariableName.IsPortable(name))
            throw new UsageException("each argument has to be a variable's name", "See 'ep project unset --help'.");
        var file = section.File == ProjectFile.Shared ? project.SharedFile : section.File.Words();
        throw new FailureException(
            $"{file} does not have {name}{section.Scope}",
            Elsewhere(project, name, section.StageKey) ?? "'ep project show' lists the project's variables."
        );
    }

    /// <param name="stageKey">The stage in which it was looked for.</param>
    /// <returns>Null unless some file of the project has the variable.</returns>
    private string? Elsewhere(Project project, string name, string? stageKey)
    {
        var keys = project.Stages.Select(stage => stage.Key).Prepend(null).Prepend(stageKey).Distinct();
        var sections = keys.SelectMany(key => Enumerable.Reverse(project.OwnFiles).Select(file => new Section(file, key)));
        if (sections.FirstOrDefault(section => section.Has(project, name)) is { } found)
            return $"{Wording.Capitalized(found.File.Words())} has it{found.Scope}. "
                + $"To take it out there{(stageKey is not null && found.StageKey is null ? ", run this on no stage" : "")}: "
                + $"ep project unset{found.Options} {name}";

        var contents = new ProjectContents(project, variables);
        var included = project.Parts.FindLast(part => part.IsIncluded && contents.VariablesOf(part.Path).Contains(name));
        if (included is { IsStore: true })
            return $"It comes from {included.Path}. Take it out there, and then run: "
                + $"ep project use --from {Quoting.Posix(included.Path)}";
        return included is null ? null : $"The included file {included.Path} sets it.";
    }

    /// <summary>One of the project's own files: one stage of it, or with no key the rest.</summary>
    private sealed record Section(ProjectFile File, string? StageKey)
    {
        public string Scope => StageKey is null ? "" : " in the stage " + StageKey;

        public string Options => File.Option() + (StageKey is null ? "" : " --stage " + Quoting.Posix(StageKey));

        public bool Has(Project project, string name) =>
            project.JsonOf(File, StageKey) is { } json
            && (json.Variables.Find(name) is not null || json.Needs.Contains(name));
    }
}
