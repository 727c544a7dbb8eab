using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class RenameCommand(
    Caller caller,
    SnapshotStore snapshots,
    StartupList startup,
    ProjectFinder finder,
    ProjectWriter writer,
    BulkChange bulk
)
{
    [Command(Description = "Give a snapshot another name.")]
    [Usage("ep rename jdk21 jdk/21")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Argument(Description = "The new name or path."), Suggest(Suggestion.Snapshots)] string @new,
        [Option('f', Description = Flags.Overwrite)] bool force
    )
    {
        var oldEntry = snapshots.FileNamedBy(snapshot) ?? snapshot;
        var newEntry = snapshots.FileNamedBy(@new) ?? @new;
        var isAtStartup = startup.Read().Contains(oldEntry);
        var projects = finder.UsingPrivately(oldEntry);
        bool IsItsLayer(Layer layer) => layer.Source.IsSnapshot && (layer.Source.Path ?? layer.Name) == oldEntry;
        var isLoaded = caller.IsHooked && caller.ReadLayers().Any(IsItsLayer);
        if (isLoaded || projects.Count > 0)
            Effects.SettleBeforehand();

        new SnapshotCopier(snapshots).Rename(snapshot, @new, force);
        foreach (var project in projects)
            writer.Edit(project, isPrivate: true, json => json.Retarget(oldEntry, newEntry));
        if (isAtStartup)
            startup.Edit(entries => entries.Select(entry => entry == oldEntry ? newEntry : entry));
        if (!isLoaded)
            return;

        using var transaction = caller.Session.Begin();
        bulk.StackOf(transaction).Rename(IsItsLayer, @new, snapshots.FileNamedBy(@new));
        transaction.Commit(command: null);
    }
}
