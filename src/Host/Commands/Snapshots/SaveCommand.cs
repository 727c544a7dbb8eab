using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SaveCommand(
    Caller caller,
    SnapshotStore snapshots,
    UnsavedChanges unsaved,
    BulkChange bulk,
    Terminal terminal
)
{
    [Command(Description = "Save the changes under a name, or add them to a snapshot.")]
    [Usage("ep save clang\nep save work/api PATH API_URL", Shortcuts = "ep } SNAPSHOT")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = "Everything since the shell started, also what was saved or loaded.")] bool all,
        [Option('p', Description = Flags.Patch)] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(ValueName = "TEXT", Description = "What the snapshot is for. An empty text clears it.")] string? description = null,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        var source = new LayerSource(snapshot, LayerOrigin.Save, snapshots.FileNamedBy(snapshot));
        var isNew = !Files.Exists(snapshots.PathOf(snapshot));
        var changes = all ? unsaved.SinceStart(only: variable) : unsaved.Now(only: variable);
        var leftOut = isNew && !all && !quiet && variable is null or [] ? LeftOut(changes) : [];
        var accepted = new Review(terminal, new ReviewOptions(patch, quiet, reveal)).OfSave(changes);

        if (accepted.Count > 0)
            Save(source, accepted, description);
        else if (description is not null && !isNew)
            snapshots.Save(snapshot, [], description);
        else
            terminal.Tell("Nothing to save.");
        if (leftOut.Count == 0)
            return;
        var names = Wording.FewNames(leftOut);
        terminal.Tell($"Earlier changes to {names} are not in it. To take those too: ep save --all {snapshot}");
    }

    private void Save(LayerSource source, List<Proposal> changes, string? description)
    {
        using var transaction = caller.Session.Begin();
        bulk.StackOf(transaction).PushSaved(source, changes);
        snapshots.Save(source.Name, changes, description);
        transaction.Commit(command: null);
    }

    /// <summary>The variables with changes that an earlier save or load has taken out of the diff.</summary>
    private List<string> LeftOut(List<Proposal> saved) =>
        [.. unsaved.SinceStart().Where(earlier => !saved.Exists(one => Includes(one, earlier))).Select(earlier => earlier.Name)];

    private static bool Includes(Proposal saved, Proposal sinceStart) =>
        saved.Name == sinceStart.Name && (saved.Patch.Patch is Assignment || saved.Change == sinceStart.Change);
}
