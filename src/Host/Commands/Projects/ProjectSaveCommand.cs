using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectSaveCommand(
    Caller caller,
    ProjectFinder finder,
    ProjectWriter writer,
    ProjectSync sync,
    UnsavedChanges unsaved,
    SecretKeeper keeper,
    Terminal terminal
)
{
    [Command(Description = "Save the changes into this folder's project. Secrets go to its private part.")]
    [Usage("ep project save\nep project save --private DEBUG")]
    public void Run(
        [Option(Description = "Keep them with your settings, outside the folder.")] bool @private,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        var changes = unsaved.WithReferences(unsaved.Now(only: variable), only: variable);
        var project = finder.NearestOrNew();
        ProjectWriter.RequireAllowed(project);
        if (changes.Count == 0)
        {
            terminal.Tell("Nothing to save.");
            if (caller.Journal.Layers.FindLast(layer => layer.Source.IsLoadedSnapshot) is { } loaded)
                terminal.Remark($"To have a snapshot here: ep project use {loaded.Name}");
            return;
        }
        new Review(terminal, new ReviewOptions(Quiet: quiet, Reveal: reveal)).OfSave(changes);
        terminal.Flush();

        var privatePatches = writer.PatchesOf(project, isPrivate: true);
        var kept = changes.FindAll(
            change => @private || SecretKeeper.IsInClear(change) || privatePatches.Exists(patch => Overlap(change, patch))
        );
        var saved = Save(project, isPrivate: true, kept, quiet);
        saved = Save(saved, isPrivate: false, [.. changes.Except(kept)], quiet);
        ReuseSecrets();
        if (saved.State == ProjectState.Allowed)
            sync.SyncAfterSaving(project, saved, changes);
    }

    /// <summary>A save is no reason to ask for a passphrase again.</summary>
    private void ReuseSecrets()
    {
        foreach (var (name, value) in caller.Environment)
        {
            if (caller.Session.EarlierState.Secrets.ReferenceOf(name, value) is { } reference)
                keeper.Reuse(reference, value);
        }
    }

    /// <summary>The private part applies last, so a change to what it says has to go there.</summary>
    private static bool Overlap(Proposal change, VariablePatch earlier)
    {
        if (change.Name != earlier.Name)
            return false;
        if (change.Patch.Patch is not ListPatch now || earlier.Patch is not ListPatch before)
            return true;
        return now.Edits.Select(edit => edit.Entry).Intersect(before.Edits.Select(edit => edit.Entry)).Any();
    }

    private Project Save(Project project, bool isPrivate, List<Proposal> changes, bool quiet)
    {
        if (changes.Count == 0)
            return project;
        var saved = writer.Merge(project, isPrivate, changes);
        if (quiet)
            return saved;

        var names = changes.ConvertAll(change => change.Name);
        var written = names.Intersect(writer.PatchesOf(saved, isPrivate).Select(patch => patch.Name)).ToList();
        var place = isPrivate ? "privately, outside the folder" : "in " + project.SharedFile;
        var part = isPrivate ? "the private part" : project.SharedFile;
        if (written.Count > 0)
            terminal.Tell($"Saved {Wording.FewNames(written)} {place}.");
        if (written.Count < names.Count)
            terminal.Tell($"Took {Wording.FewNames(names.Except(written))} out of {part}.");
        return saved;
    }
}
