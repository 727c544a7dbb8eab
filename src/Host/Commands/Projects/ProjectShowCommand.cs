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
        [Argument(Description = Flags.ProjectFolder), Suggest(Suggestion.Folders)] string? folder = null
    )
    {
        var project = finder.Nearest(folder);
        if (project.Fault is { } fault)
            throw new FailureException(fault, "Until that is mended, the project does not apply. To open it: ep project edit");
        var stages = caller.Stages();
        var projects = Files.Exists(project.Folder) ? finder.Around(project.Folder, stages) : [];
        var missing = missingInProjects.Find(projects).FirstOrDefault(one => one.Project.Folder == project.Folder).Missing;
        if (json)
        {
            var shown = new JsonObject
            {
                ["folder"] = project.Folder,
                ["state"] = project.StateWord,
                ["files"] = JsonArray.Of(project.Parts, part => part.Path),
                ["scripts"] = JsonArray.Of(project.Parts.Where(part => part.IsScript), part => part.Path),
                ["variables"] = review.ToJson(project, reveal),
                ["declarations"] = review.DeclarationsOf(project).ToJson(),
                ["missing"] = JsonArray.Of(missing?.Values ?? [], ToJson),
            };
            terminal.Write(JsonWriter.Write(shown));
            return;
        }

        review.PrintWhole(project, settings.Approvals.LastReviewOf(project.Folder), reveal);

        // These depend on more than the files, and so are no part of the review.
        foreach (var part in project.Foreign.Where(new ApprovalCheck(project, settings.Approvals).AlwaysTrusts))
            terminal.Tell($"You trust {part.Path}, whatever it holds.");
        if (stages.TryGetValue(project.Folder, out var stage))
            terminal.Tell(
                $"This shell is switched to {stage.Name}, which applies last. "
                    + $"To see it: ep show {Quoting.Posix(stage.Target)}. To end that: ep project switch"
            );
        var switched = projects.Find(one => one.Folder == project.Folder) ?? project;
        whyNotApplied.Reasons(switched, folder is null ? "" : " " + Quoting.Posix(project.Folder)).ForEach(terminal.Tell);
        missing?.ProjectLines(project.Name, folder is null ? null : project.Folder).ForEach(terminal.Tell);
    }

    private static JsonObject ToJson(MissingValue value) => new() { ["name"] = value.Name, ["hint"] = value.Hint };
}
