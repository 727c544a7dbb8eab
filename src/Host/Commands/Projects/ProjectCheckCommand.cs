using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class ProjectCheckCommand(ProjectProblems projectProblems, Terminal terminal)
{
    [Command(Description = "List every value that is missing or does not fit, and exit with 1 if there is one.")]
    [Usage("ep project check\nep project check --json services/api")]
    public int Run(
        [Option(Description = Flags.Json)] bool json,
        [Argument(Description = Flags.ProjectFolder), Suggest(Suggestion.Folders)] string? folder = null
    )
    {
        var problems = projectProblems.In(folder);
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(problems, ToJson)));
        else
            Print(problems, folder);
        return problems.Count == 0 ? 0 : 1;
    }

    private static JsonObject ToJson(ProjectProblem problem) =>
        new()
        {
            ["name"] = problem.Name is "" ? null : problem.Name,
            ["problem"] = problem.Word,
            ["detail"] = problem.Detail,
            ["project"] = problem.Project.Folder,
            ["file"] = problem.Value?.Place?.File,
            ["line"] = problem.Value?.Place is { Line: > 0 and var line } ? line : new JsonNull(),
        };

    private void Print(List<ProjectProblem> problems, string? folder)
    {
        Table.Print(terminal, problems.ConvertAll(problem => new[] { problem.Name, problem.Word, problem.Detail }));
        if (problems.Count == 0)
            terminal.Tell("No problems found.");
        else if (problems.Exists(problem => problem.Value is not null))
            terminal.Remark($"To give values of your own{(folder is null ? "" : ", run in " + folder)}: ep project set --ask");
    }
}
