using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUnuseCommand(ProjectFinder finder, ProjectWriter writer, ProjectSync sync)
{
    [Command(Description = "Take an included snapshot or file out of the project.")]
    [Usage("ep project unuse jdk/21")]
    public void Run([Argument(Description = "A snapshot's name, or a file."), Suggest(Suggestion.Snapshots)] string snapshot)
    {
        var project = finder.Nearest(folder: null);
        // What it named may be gone by now, so the word is tried as both.
        string[] targets = [snapshot, finder.FileOf(snapshot)];
        var isRemoved = false;
        foreach (var isPrivate in (bool[])[true, false])
        {
            var includes = project.PartAt(writer.FileOf(project, isPrivate))?.Json?.Includes() ?? [];
            if (includes.Find(include => targets.Contains(include.Target)) is not { } found)
                continue;
            project = writer.Edit(project, isPrivate, json => json.Remove(found.Target));
            isRemoved = true;
        }
        if (!isRemoved)
            throw new FailureException(
                $"the project {project.Folder} does not use '{snapshot}'",
                "'ep project show' lists its files."
            );
        sync.SyncAfterEditing(project);
    }
}
