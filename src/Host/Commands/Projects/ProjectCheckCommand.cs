using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class ProjectCheckCommand(
    ProjectProblems projectProblems,
    ProjectFinder projects,
    TypedPaths paths,
    Terminal terminal
)
{
    [Command(Description = "List every value that is missing or does not fit, and exit with 1 if there is one.")]
    [Usage("ep project check\nep project check --all-stages --json services/api")]
    public int Run(
        [Option(Description = Flags.Json)] bool json,
        [Option("all-stages", Description = "With no stage, and then with each that is declared.")] bool allStages,
        [Option("no-secrets", Description = Flags.NoSecrets)] bool noSecrets,
        [Option(ValueName = "NAME", Description = Flags.Stage), Suggest(Suggestion.Stages)] string? stage = null,
        [Argument(Description = Flags.ProjectFolder), Suggest(Suggestion.Folders)] string? folder = null
    )
    {
        UsageException.UnlessAtMostOne("--stage and --all-stages", stage is not null, allStages);
        var finder = projectProblems with { Restriction = new Restriction(noSecrets, Needed: null) };
        var problems = allStages ? finder.InAllStages(folder) : finder.In(folder, stage);
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(problems, ToJson)));
        else
            Print(problems, folder, allStages);
        foreach (var project in projects.Around(folder))
            ImportedFiles.Reminders(project, paths).ToList().ForEach(terminal.Tell);
        return problems.Count == 0 ? 0 : 1;
    }

    private static JsonObject ToJson(ProjectProblem problem) =>
        new()
        {
            ["name"] = problem.Name is "" ? null : problem.Name,
            ["problem"] = problem.Word,
            ["detail"] = problem.Detail,
            ["project"] = problem.Project.Folder,
            ["stage"] = problem.Stage,
            ["file"] = problem.Value?.Place?.File,
            ["line"] = problem.Value?.Place is { Line: > 0 and var line } ? line : new JsonNull(),
        };

    private void Print(List<ProjectProblem> problems, string? folder, bool namesStages)
    {
        string[] RowOf(ProjectProblem problem) =>
            [.. namesStages ? new[] { problem.Stage ?? "(no stage)" } : [], problem.Name, problem.Word, problem.Detail];
        Table.Print(terminal, problems.ConvertAll(RowOf));
        if (problems.Count == 0)
            terminal.Tell("No problems found.");
        if (problems.FindAll(problem => problem.Value is not null) is not [var first, ..] givable)
            return;

        var ofStage = givable.Find(problem => problem.Stage == first.Stage && problem.Value!.Stage is not null);
        var where = folder is null ? "" : ", run in " + folder;
        terminal.Remark($"To give values of your own{where}: ep project set{ofStage?.Value!.StageOption} --ask");
    }
}
