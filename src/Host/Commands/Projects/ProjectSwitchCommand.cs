using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class ProjectSwitchCommand(
    Caller caller,
    ProjectFinder finder,
    ProjectSettings settings,
    TypedPaths paths,
    ProjectReader reader,
    ProjectWording wording,
    ProjectSync sync,
    Terminal terminal
)
{
    [Command(Description = "Switch this shell to a stage: apply a file such as .env.prod over the project, until you leave.")]
    [Usage("ep project switch .env.prod\nep project switch")]
    public void Run(
        [Argument(Description = "A file, or a snapshot's name. Without one, the switch ends."), Suggest(Suggestion.Files)]
            string? file = null
    )
    {
        if (!caller.IsHooked)
            throw new FailureException(
                "a switch needs a hooked shell",
                "In a script or in CI, include the file instead: envprobe project use --private --override FILE"
            );

        var folders = finder.FoldersAround(word: null);
        var project = finder.Nearest(file is null ? folders.FindLast(caller.Stages().ContainsKey) : null);
        project.RequireAllowed();
        if (file is not null)
        {
            project = reader.SwitchedTo(project, TargetOf(file, project));
            wording.Read(project, project.Parts);
        }

        sync.Switch(project);
        if (project.Stage is not { } stage)
            return;

        var holder = folders.FindLast(folder => Files.IsWithin(stage.Target, folder));
        if (holder is not null && holder != project.Folder)
            terminal.Tell($"Only {project.Name} is switched. For the references of {holder} to follow, switch in that folder.");
    }

    /// <summary>In a folder below, the name of a file beside the project's own is enough.</summary>
    private string TargetOf(string word, Project project)
    {
        const string Advice = "Name a stage's file. To go back to the project's own values: ep project switch";
        var inProject = Path.GetFullPath(word, project.Folder);
        var isKnown = Files.Exists(word) || Files.Exists(inProject) || settings.Snapshots.Exists(word);
        if (!isKnown)
            throw new FailureException(
                $"there is no file or snapshot '{word}'",
                Files.Exists($"{project.Folder}/.env.{word}") ? $"Name the file: ep project switch .env.{word}" : Advice
            );

        var target = !Files.Exists(word) && Files.Exists(inProject) ? inProject : paths.TargetOf(word);
        return Files.Exists(settings.Snapshots.PathOf(target)) ? target : throw Files.Failure("read", word, Advice);
    }
}
