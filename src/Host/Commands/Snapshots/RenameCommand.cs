using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class RenameCommand(
    Caller caller,
    SnapshotStore snapshots,
    StartupList startup,
    ProjectSettings settings,
    ProjectWriter writer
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
        var projects = settings.UsingPrivately(oldEntry);
        var others = snapshots.Using(oldEntry).FindAll(other => other != newEntry);
        void Retarget(ProjectDraft draft) => draft.Edit(draft.Project.OwnFiles[^1]).Retarget(oldEntry, newEntry);
        void RenameFiles()
        {
            new SnapshotCopier(snapshots).Rename(snapshot, @new, force);
            foreach (var other in others)
                snapshots.Save(other, editor => editor.Retarget(oldEntry, newEntry));
            foreach (var folder in projects)
                writer.Change(folder, Retarget, mayBeUnapproved: true);
            if (isAtStartup)
                startup.Edit(entries => entries.Select(entry => entry == oldEntry ? newEntry : entry));
        }

        bool IsItsLayer(Layer layer) => layer.Source.IsSnapshot && layer.Source.PathOrName == oldEntry;
        bool NamesIt(Layer layer) => IsItsLayer(layer) || layer.Meets(oldEntry) || layer.Relations.Requires.Contains(oldEntry);
        if (!caller.IsHooked || !caller.Session.ReadJournal().AllLayers.Exists(NamesIt))
        {
            RenameFiles();
            return;
        }
        using var transaction = caller.Session.Begin(command: null);
        foreach (var layer in transaction.Journal.AllLayers.FindAll(IsItsLayer))
            layer.Source = layer.Source with { Name = @new, Path = snapshots.FileNamedBy(@new) };
        List<string> Renamed(List<string> names) => names.ConvertAll(name => name == oldEntry ? @new : name);
        foreach (var layer in transaction.Journal.AllLayers)
        {
            var relations = layer.Relations;
            layer.Relations = relations with { Requires = Renamed(relations.Requires), Includes = Renamed(relations.Includes) };
        }

        transaction.Commit(first: RenameFiles);
    }
}
