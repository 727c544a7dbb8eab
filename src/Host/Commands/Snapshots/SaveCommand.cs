using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.HookProtocol;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SaveCommand(
    SnapshotStore snapshots,
    UnsavedChanges unsaved,
    SecretMover secrets,
    SecretKeeper keeper,
    SnapshotSaver saver,
    SaveCautions cautions,
    StartupList startupList,
    Caller caller,
    CurrentVariables variables,
    Terminal terminal
)
{
    [Command(Description = "Save the changes under a name. With --startup, every new shell gets them.")]
    [Usage(
        "ep save work/api PATH API_URL\nep save default --startup\nep save gcc/13 --family compiler",
        Shortcuts = "ep } SNAPSHOT"
    )]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = "Everything since the shell started, also what was saved or loaded.")] bool all,
        [Option('p', Description = Flags.Patch), ReadsInput] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(Description = "Also have every new shell load it, until 'epc startup remove'.")] bool startup,
        [Option(Description = Flags.Portable)] bool portable,
        [Option(ValueName = "NAME", Description = Flags.Replace), Suggest(Suggestion.Variables)] string[]? replace = null,
        [Option(ValueName = "NAME", Description = Flags.Unset), Suggest(Suggestion.Variables)] string[]? unset = null,
        [Option(ValueName = "NAME", Description = "Only one snapshot of a family applies at a time. An empty text clears it.")]
            string? family = null,
        [Option(ValueName = "NAME", Description = "A snapshot or family that it needs. Give all, or an empty text for none.")]
        [Suggest(Suggestion.Snapshots)]
            string[]? requires = null,
        [Option(ValueName = "TEXT", Description = "What the snapshot is for. An empty text clears it.")]
            string? description = null,
        [Option(ValueName = "KIND", Description = "Move the snapshot's secrets into this store."), Suggest(Suggestion.Stores)]
            string? store = null,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        if (store is not null)
            keeper.RequireStore(store);
        var required = requires is [_, ..] ? requires.Where(name => name.Length > 0).Distinct().ToList() : null;
        var facts = new SnapshotFacts(description, family, required, portable);
        saver.RequireSound(snapshot, facts);
        var whole = new WholeValues(replace, unset, variables);
        variable = variable is [_, ..] ? [.. variable.Union(whole.Names)] : null;

        var source = new LayerSource(snapshot, LayerOrigin.Save, snapshots.FileNamedBy(snapshot));
        var isNew = !Files.Exists(snapshots.PathOf(snapshot));
        var changes = unsaved.WithReferences(all ? unsaved.SinceStart(variable) : unsaved.Now(variable), only: variable);
        var undefined = changes.FindAll(change => change.Change.After is null).ConvertAll(change => change.Name);
        var stored = isNew || !whole.Names.Concat(undefined).Any() ? [] : snapshots.Read(snapshot).Patches;
        changes = whole.Apply(changes, isStored: name => stored.Exists(one => one.Name == name));
        var forFileAlone = whole.ForFileAlone(changes, stored);
        var leftOut = isNew && !all && !quiet && !patch && variable is null ? LeftOut(changes) : [];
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
        if (accepted.Count + moved.Count + forFileAlone.Count == 0 && !(isNew ? required is [_, ..] : facts.AreAny))
        {
            if (startup && !isNew)
                LoadAtStartup(source, quiet);
            else
                terminal.Tell("Nothing to save.");
            return;
        }
        saver.Save(source, accepted, moved, forFileAlone, facts);

        if (startup)
            LoadAtStartup(source, quiet);
        var dropped = undefined.FindAll(name => stored.Exists(one => one.Name == name) && unset?.Contains(name) != true);
        cautions.PrintOfUndefined(accepted.FindAll(change => dropped.Contains(change.Name)), snapshot, quiet);
        foreach (var written in quiet ? [] : forFileAlone)
            terminal.WriteLine(whole.Sentence(written, new Wording(terminal, reveal)));
        cautions.Print(accepted, "ep save " + Quoting.Posix(snapshot), "ep delete " + Quoting.Posix(snapshot), quiet);
        if (leftOut.Count > 0 && accepted.Count > 0)
            terminal.Tell(
                $"What you have loaded or saved before is not in it: {Wording.FewNames(leftOut)}. "
                    + $"To take that too: ep save --all {snapshot}"
            );
        if (earlierSecrets.Count == 0)
            MentionSecrets(accepted, snapshot, quiet);
    }

    private void LoadAtStartup(LayerSource source, bool quiet)
    {
        startupList.Edit(entries => entries.Append(source.PathOrName));
        caller.Session.WarnIfHookIsBelow(HookCall.StartupLevel, "does not load start-up snapshots");
        if (!quiet)
            terminal.Tell($"Every new shell loads {source.Name}. To end that: epc startup remove {Quoting.Posix(source.Name)}");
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
