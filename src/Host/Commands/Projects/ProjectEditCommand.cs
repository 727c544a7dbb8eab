using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Commands;

internal sealed class ProjectEditCommand(
    ProjectFinder finder,
    ProjectWriter writer,
    ProjectSync sync,
    Editor editor,
    Terminal terminal
)
{
    [Command(Description = "Edit the project's file in $VISUAL or $EDITOR.")]
    [Usage("ep project edit\nep project edit --private")]
    public void Run(
        [Option(Description = "Its private part.")] bool @private,
        [Option(Description = "This worktree's private part.")] bool worktree
    )
    {
        var project = finder.NearestOrNew();
        var path = project.FileOf(ProjectFiles.ChosenBy(@private, worktree));
        if (path == project.SharedFile)
            writer.RequireWritable(project);

        var original = ProjectWriter.ReadIfPresent(path);
        var empty = new JsonObject { ["format"] = SnapshotJson.PortableFormat, ["variables"] = new JsonObject() };
        var start = original is null || TextFile.IsBlank(original) ? JsonFile.Serialize(empty) : original;
        var isChanged = editor.EditAndKeepIfRefused(
            Path.GetFileName(path),
            start,
            (edited, draft) => writer.Replace(project, path, original, edited, draft)
        );

        if (isChanged)
            sync.SyncAfterEditing(project);
        else
            terminal.Remark("Nothing was changed.");
    }
}
