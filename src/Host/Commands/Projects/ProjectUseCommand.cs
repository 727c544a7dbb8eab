using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Projects;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUseCommand(ProjectFinder finder, ProjectWriter writer, ProjectSync sync)
{
    [Command(Description = "Include one of your snapshots, privately, or a file such as .env.")]
    [Usage("ep project use jdk/21\nep project use --optional .env\nep project use --optional --override .env.local")]
    public void Run(
        [Argument(Description = "A snapshot's name, or a file."), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = "Include a file for you alone.")] bool @private,
        [Option(Description = "It may be missing.")] bool optional,
        [Option(Description = "It applies after the project's own variables, and so wins over them.")] bool @override
    )
    {
        var project = finder.NearestOrNew();
        ProjectWriter.RequireAllowed(project);
        var include = new Include(finder.TargetOf(snapshot), optional, @override);
        writer.Check(project, include);
        project = writer.Edit(project, isPrivate: @private || !include.IsFile, json => json.Add(include));

        // A layer of the same file would stay behind when the folder is left.
        bool IsTakenOver(Layer layer) => project.State == ProjectState.Allowed && CameFrom(layer.Source, include);
        sync.SyncAfterEditing(project, IsTakenOver);
    }

    private bool CameFrom(LayerSource source, Include include)
    {
        if (source.IsAutomatic || source.Origin == LayerOrigin.Unknown)
            return false;
        return include.Target == (source.Path is null ? source.Name : finder.FileOf(source.Path));
    }
}
