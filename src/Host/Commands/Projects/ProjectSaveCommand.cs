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
        var changes = unsaved.WithReferences(unsaved.Now(only: variable), only: variable).ConvertAll(WholeIfReplaced);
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
        var personal = new Lazy<HashSet<string>>(
            () => [.. writer.Overridden(project, isPrivate: false).Keys, .. writer.Required(project)]
        );
        bool StaysPrivate(Proposal change) =>
            @private
            || SecretKeeper.IsInClear(change)
            || privatePatches.Exists(patch => Overlap(change, patch))
            || personal.Value.Contains(change.Name);
        var kept = changes.FindAll(StaysPrivate);
        var saved = Save(project, isPrivate: true, kept, quiet);
        saved = Save(saved, isPrivate: false, [.. changes.Except(kept)], quiet);
        if (saved.State == ProjectState.Allowed)
            sync.SyncAfterSaving(project, saved, changes);
    }

    /// <summary>
    /// A list of which no old entry is left was replaced. As edits, it would name this user's entries and keep a teammate's.
    /// </summary>
    private static Proposal WholeIfReplaced(Proposal change)
    {
        if (change.Patch.Patch is not ListPatch || change.Type is not ListType list || string.IsNullOrEmpty(change.Change.After))
            return change;
        var old = list.InEffect(change.Change.Before);
        if (old.Count == 0 || old.Intersect(list.Parse(change.Change.After)).Any())
            return change;
        var whole = change.Patch with { Patch = new Assignment(change.Change.After) };
        return Proposal.ToApply(change.Variable, whole, change.Change.Before);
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
