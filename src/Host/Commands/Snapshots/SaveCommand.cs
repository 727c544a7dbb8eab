using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SaveCommand(
    Caller caller,
    SnapshotStore snapshots,
    UnsavedChanges unsaved,
    SecretMover secrets,
    SecretKeeper keeper,
    Terminal terminal
)
{
    [Command(Description = "Save the changes under a name, or add them to a snapshot.")]
    [Usage("ep save clang\nep save work/api PATH API_URL", Shortcuts = "ep } SNAPSHOT")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = "Everything since the shell started, also what was saved or loaded.")] bool all,
        [Option('p', Description = Flags.Patch), ReadsInput] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(ValueName = "TEXT", Description = "What the snapshot is for. An empty text clears it.")]
            string? description = null,
        [Option(ValueName = "KIND", Description = "Move the snapshot's secrets into this store."), Suggest(Suggestion.Stores)]
            string? store = null,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        if (store is not null)
            keeper.RequireStore(store);
        var source = new LayerSource(snapshot, LayerOrigin.Save, snapshots.FileNamedBy(snapshot));
        var isNew = !Files.Exists(snapshots.PathOf(snapshot));
        var changes = unsaved.WithReferences(all ? unsaved.SinceStart(variable) : unsaved.Now(variable), only: variable);
        var leftOut = isNew && !all && !quiet && !patch && variable is null or [] ? LeftOut(changes) : [];
        var earlierSecrets = secrets.InClear(snapshot);
        var accepted = new Review(terminal, new ReviewOptions(patch, quiet, reveal)).OfSave(changes);

        List<Proposal> moved = [];
        if (store is not null)
        {
            accepted = secrets.Move(accepted, store, snapshot);
            moved = secrets.Move(
                [.. earlierSecrets.ExceptBy(accepted.Select(one => one.Name), one => one.Name)],
                store,
                snapshot
            );
        }
        if (accepted.Count + moved.Count == 0 && (description is null || isNew))
        {
            terminal.Tell("Nothing to save.");
            return;
        }
        Save(source, accepted, moved, description);

        if (leftOut.Count > 0)
            terminal.Tell(
                $"Earlier changes to {Wording.FewNames(leftOut)} are not in it. To take those too: ep save --all {snapshot}"
            );
        if (earlierSecrets.Count == 0)
            MentionSecrets(accepted, snapshot, quiet);
    }

    /// <param name="moved">The references to secrets that it held in clear.</param>
    /// <param name="description">Null to leave it.</param>
    private void Save(LayerSource source, List<Proposal> changes, List<Proposal> moved, string? description)
    {
        using var transaction = caller.Session.Begin(command: null);
        transaction.State.Secrets.Remember(moved.Select(one => one.Patch));
        if (changes.Count > 0)
            transaction.Save(transaction.Journal.AddLayer(source), changes);
        transaction.Commit(first: () => snapshots.Save(source.Name, [.. changes, .. moved], description));
    }

    private void MentionSecrets(List<Proposal> saved, string snapshot, bool quiet)
    {
        var names = Wording.FewNames(saved.Where(change => change.WritesSecret).Select(secret => secret.Name));
        if (names.Length == 0)
            return;
        var notice = $"{names}: stored in clear. To keep secrets in pass, keyring or file: ep save --store pass {snapshot}";
        if (quiet)
            terminal.Remark(notice);
        else
            terminal.Tell(notice);
    }

    /// <summary>The variables with changes that an earlier save or load has taken out of the diff.</summary>
    private List<string> LeftOut(List<Proposal> saved) =>
        [.. unsaved.SinceStart().Where(earlier => !saved.Exists(one => Includes(one, earlier))).Select(earlier => earlier.Name)];

    private static bool Includes(Proposal saved, Proposal sinceStart) =>
        saved.Name == sinceStart.Name && (saved.Patch.Patch is Assignment || saved.Change == sinceStart.Change);
}
