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
        var rows = finder.Known().ConvertAll(project => new[] { project.Folder, project.StateWord });
        rows.AddRange(settings.Approvals.Trees.Select(tree => new[] { tree, "tree" }));
        if (json)
            terminal.Write(
                JsonWriter.Write(JsonArray.Of(rows, row => new JsonObject { ["folder"] = row[0], ["state"] = row[1] }))
            );
        else
            Table.Print(terminal, rows);
    }
}
