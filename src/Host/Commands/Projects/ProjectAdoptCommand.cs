using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;

namespace Envprobe.Host.Commands;

internal sealed class ProjectAdoptCommand(
    ProjectFinder finder,
    TypedPaths paths,
    MovedProjects moved,
    ProjectWording wording,
    ProjectSync sync,
    Terminal terminal
)
{
    [Command(Description = "Bring the private part of a project that you have moved to its new folder, which is this one.")]
    [Usage("ep project adopt ~/old/api")]
    public void Run([Argument(Description = "Where the project was."), Suggest(Suggestion.Folders)] string old)
    {
        var oldFolder = paths.KnownFolderOf(old) ?? paths.FileOf(old.TrimEnd('/'));
        var folder = moved.NewFolderOf(oldFolder, paths.Here) ?? finder.NearestOrNew().Folder;
        if (folder == oldFolder)
            throw new FailureException(
                $"{oldFolder} is this project's own folder",
                "Run this in the folder that it was moved to."
            );

        foreach (var adopting in moved.Adopt(oldFolder, folder, wording))
            terminal.Tell($"Moved the private part of {Files.Moved(adopting, folder, oldFolder)} to {adopting}.");
        sync.SyncAfterEditing(project: null);
    }
}
