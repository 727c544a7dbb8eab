using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class ProjectListCommand(ProjectFinder finder, ProjectSettings settings, Terminal terminal)
{
    [Command(Description = "List the projects that Envprobe knows, and whether each is allowed.")]
    [Usage("ep project list")]
    public void Run([Option(Description = Flags.Json)] bool json)
    {
        var rows = finder.Known().ConvertAll(RowOf);
        rows.AddRange(settings.Approvals.Trees.Select(tree => new Row(tree, "tree")));
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(rows, row => row.ToJson())));
        else
            Table.Print(terminal, rows.ConvertAll(row => new[] { row.Folder, row.State, row.Remark }));
    }

    private Row RowOf(Project project) =>
        new(project.Folder, Worktree.StandsForWorktrees(project.Folder) ? "repository" : project.StateWord)
        {
            WorktreeOf = project.Worktree is null ? null : project.PrivateOwner,
            HasOwnValues = project.Worktree is not null && settings.PrivateParts.Has(project.Folder),
        };

    private sealed record Row(string Folder, string State)
    {
        public string? WorktreeOf { get; init; }

        public bool HasOwnValues { get; init; }

        public string Remark => WorktreeOf is null ? "" : $"worktree of {WorktreeOf}{(HasOwnValues ? ", with own values" : "")}";

        public JsonObject ToJson()
        {
            var json = new JsonObject { ["folder"] = Folder, ["state"] = State };
            if (WorktreeOf is not null)
                (json["worktreeOf"], json["ownValues"]) = (WorktreeOf, HasOwnValues);
            return json;
        }
    }
}
