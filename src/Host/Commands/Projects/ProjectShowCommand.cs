using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class ProjectShowCommand(
    Caller caller,
    ProjectFinder finder,
    ProjectSettings settings,
    TypedPaths paths,
    Staging staging,
    StageNames stageNames,
    ProjectReview review,
    MissingInProjects missingInProjects,
    WhyNotApplied whyNotApplied,
    Terminal terminal
)
{
    [Command(Description = "Print what a project does, and why it does not apply if it does not.")]
    [Usage("ep project show")]
    public void Run(
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(ValueName = "NAME", Description = "Under this stage, and without the others."), Suggest(Suggestion.Stages)]
            string? stage = null,
        [Argument(Description = Flags.ProjectFolder), Suggest(Suggestion.Folders)] string? folder = null
    )
    {
        var project = finder.Nearest(folder);
        if (project.Fault is { } fault)
            throw new FailureException(fault, "Until that is mended, the project does not apply. To open it: ep project edit");
        var projects = Files.Exists(project.Folder) ? finder.DownTo(project) : [];
        var inShell = staging.Apply(projects, caller.ReadStage());
        var staged = stage is null ? inShell.Projects : Under(stage, projects);
        var shown = stage is null ? project : staged[^1] with { State = project.State };
        var missing = missingInProjects.Find(staged).FirstOrDefault(one => one.Project.Folder == project.Folder).Missing;
        if (json)
        {
            var fields = new JsonObject
            {
                ["folder"] = project.Folder,
                ["state"] = project.StateWord,
                ["files"] = JsonArray.Of(shown.Parts.Where(part => !part.IsStore), part => part.Path),
                ["scripts"] = JsonArray.Of(shown.Parts.Where(part => part.IsScript), part => part.Path),
                ["variables"] = review.ToJson(shown, reveal),
                ["declarations"] = review.DeclarationsOf(shown).ToJson(),
                ["stages"] = JsonArray.Of(project.StageNames),
                ["missing"] = JsonArray.Of(missing?.Values ?? [], ToJson),
            };
            terminal.Write(JsonWriter.Write(fields));
            return;
        }

        var parts = stage is null ? project.AllParts : shown.Parts;
        review.PrintWhole(shown, parts, settings.Approvals.LastReviewOf(project.Folder), reveal);

        // These depend on more than the files, and so are no part of the review.
        foreach (var part in project.Foreign.Where(new ApprovalCheck(project, settings.Approvals).AlwaysTrusts))
            terminal.Tell($"You trust {part.Path}, whatever it holds.");
        ImportedFiles.Reminders(project, paths).ToList().ForEach(terminal.Tell);
        var faultyStages = project.Stages.FindAll(one => one.Fault is not null);
        foreach (var faulty in faultyStages.Where(one => stage is null || one.Key == shown.Stage?.Key))
            terminal.Tell($"The stage {faulty.Key} cannot apply: {faulty.Fault}.");
        var switched = inShell.Projects.LastOrDefault() ?? project;
        if (switched.Stage is { } present)
            terminal.Tell(
                $"This shell is on the stage {present.Name}, which applies last. "
                    + $"To see only that: ep project show --stage {present.Word}. To end it: ep stage --off"
            );
        whyNotApplied.Reasons(switched, folder is null ? "" : " " + Quoting.Posix(project.Folder)).ForEach(terminal.Tell);
        missing?.ProjectLines(project.Name, folder is null ? null : project.Folder).ForEach(terminal.Tell);
    }

    private static JsonObject ToJson(MissingValue value) => new() { ["name"] = value.Name, ["hint"] = value.Hint };

    /// <summary>Showing runs nothing, so the last project counts as allowed.</summary>
    private List<Project> Under(string stage, List<Project> projects)
    {
        var readable = projects is [.. var outer, var last] ? [.. outer, last with { State = ProjectState.Allowed }] : projects;
        return staging.Apply(readable, stageNames.Require(stage, readable)).Projects;
    }
}
