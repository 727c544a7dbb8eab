using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class StageCommand(
    Caller caller,
    ProjectFinder finder,
    Staging staging,
    StageSwitch stageSwitch,
    Terminal terminal
)
{
    [Command(Description = "Switch this shell and its children to a stage, such as staging or prod. With no name, list them.")]
    [Usage("ep stage staging\nep stage\nep stage --off")]
    public void Run(
        [Option(Description = "End the stage.")] bool off,
        [Option('y', Description = Flags.Yes)] bool yes,
        [Option(Description = "List them as JSON.")] bool json,
        [Argument(Description = "A stage that a project declares, or else the file .env.NAME."), Suggest(Suggestion.Stages)]
            string? name = null
    )
    {
        UsageException.UnlessAtMostOne("NAME, --off and --json", name is not null, off, json);
        if (name is not null || off)
            stageSwitch.To(name, triesFileFirst: false, yes);
        else
            List(json);
    }

    private static bool Is(NamedStage named, Stage? stage) =>
        stage is not null && (stage.IsDeclared ? named.File is null && named.Name == stage.Name : named.File == stage.Target);

    private static JsonObject ToJson(NamedStage named, Stage? present) =>
        new()
        {
            ["name"] = named.Name,
            ["present"] = Is(named, present),
            ["file"] = named.File,
            ["projects"] = JsonArray.Of(named.Projects, project => project.Folder),
        };

    private void List(bool json)
    {
        finder.Nearest(word: null);
        var (projects, present, _) = staging.At(folder: null, caller.ReadStage());
        var stages = StageNames.In(projects);
        if (present is not null && !stages.Exists(named => Is(named, present)))
        {
            var file = present.IsDeclared ? null : present.Target;
            stages.Add(new NamedStage(present.Name, file, projects.FindAll(project => project.Folder == present.Folder)));
        }

        string[] RowOf(NamedStage named) =>
            [
                (Is(named, present) ? "* " : "  ") + named.Name,
                named.File ?? Wording.FewNames(named.Projects.Select(project => project.Name)),
            ];
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(stages, named => ToJson(named, present))));
        else if (stages.Count == 0)
            terminal.Tell("There are no stages here. To make one: ep project set --stage NAME VARIABLE=VALUE");
        else
            Table.Print(terminal, stages.ConvertAll(RowOf));
    }
}
