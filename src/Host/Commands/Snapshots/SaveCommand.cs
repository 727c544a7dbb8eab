using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class SaveCommand(Caller caller, SnapshotStore snapshots, UnsavedChanges unsaved, Terminal terminal)
{
    [Command(Description = "Save the changes under a name, or add them to a snapshot.")]
    [Usage("ep save clang\nep save work/api PATH API_URL", Shortcuts = "ep } SNAPSHOT")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option('p', Description = Flags.Patch)] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        SnapshotStore.CheckName(snapshot);
        var changes = unsaved.Now(only: variable);
        var accepted = new Review(terminal, new ReviewOptions(patch, quiet, reveal)).OfSave(changes);
        if (accepted.Count == 0)
        {
            terminal.Tell("Nothing to save.");
            return;
        }

        using var transaction = caller.Session.Begin();
        snapshots.Save(snapshot, accepted);
        accepted.ForEach(saved => transaction.SetBaseline(saved.Change.Name, saved.Change.After));
        transaction.Commit(command: null);
    }
}
