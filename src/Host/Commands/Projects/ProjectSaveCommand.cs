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
    ProjectSettings settings,
    ProjectReader reader,
    TypedPaths paths,
    FileCache cache,
    ProjectWriter writer,
    ProjectSync sync,
    UnsavedChanges unsaved,
    CurrentVariables variables,
    SecretMover mover,
    SecretKeeper keeper,
    Terminal terminal
)
{
    [Command(Description = "Save the changes into this folder's project. Secrets go to its private part.")]
    [Usage("ep project save\nep project save --private DEBUG\nep project save --shared DB_PASSWORD")]
    public void Run(
        [Option(Description = "Keep them with your settings, outside the folder.")] bool @private,
        [Option(Description = "Put the named variables in the shared file, even if they look secret.")] bool shared,
        [Option(Description = Flags.Here)] bool here,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(ValueName = "KIND", Description = "Move the project's secrets into this store."), Suggest(Suggestion.Stores)]
            string? store = null,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        UsageException.UnlessAtMostOne("--private and --shared", @private, shared);
        UsageException.UnlessAtMostOne("--shared and --store", shared, store is not null);
        if (shared && variable is null or [])
            throw new UsageException("--shared needs the names of the variables", "Write: ep project save --shared VARIABLE...");
        if (store is not null)
            keeper.RequireStore(store);

        var changes = unsaved
            .WithReferences(unsaved.Now(only: variable), only: variable)
            .ConvertAll(change => change.WholeIfReplaced());
        var project = finder.NearestOrNew(here);
        project.RequireAllowed();
        if (!@private)
            writer.RequireWritable(project);

        var declared = new DeclaredChanges(variables.Declaring(new ProjectDeclarations(finder, variables.TypeOf).At(project)));
        changes = declared.Screen(changes);
        var contents = new ProjectContents(project, variables);
        var named = contents.PatchesOf(isPrivate: true).FindAll(patch => variable?.Contains(patch.Name) != false);
        var toShare = shared ? named : [];
        if (shared)
            declared.RequireShareable(toShare.Concat(changes.Select(change => change.Patch)));
        var toStore = store is null ? [] : mover.InClear([.. named.ExceptBy(changes.Select(one => one.Name), one => one.Name)]);
        if (changes.Count + toShare.Count + toStore.Count == 0)
        {
            var inSharedFile = contents.PatchesOf(isPrivate: false).FindAll(patch => variable?.Contains(patch.Name) == true);
            TellOfNothing(inSharedFile, wantsPrivate: @private, wantsShared: shared);
            return;
        }

        new Review(terminal, new ReviewOptions(Quiet: quiet, Reveal: reveal)).OfSave(changes);
        terminal.Flush();

        // git and a store may be slow, so they come before the lock.
        var judge = @private || shared ? null : NewJudge(changes, project, contents);
        if (store is not null)
            (changes, toStore) = (MoveSecrets(changes, store, project), MoveSecrets(toStore, store, project));
        var chosen = new Destination(shared ? SharingReason.SharedByUser : SharingReason.PrivateByUser);
        var destinations = changes.ToDictionary(change => change.Name, change => judge?.DestinationOf(change) ?? chosen);

        ProjectSave? save = null;
        var written = writer.Change(project.Folder, draft =>
        {
            save = new ProjectSave(draft, variables, destinations);
            save.Share(toShare);
            save.KeepInStore(toStore);
            save.Write(changes);
        });

        var report = new SaveReport(save!, written.After, paths, cache, variables, terminal);
        report.Print(quiet);
        report.PrintCautions(caller.Journal);
        if (changes.Count == 0)
            sync.SyncAfterEditing(written.After);
        else if (written.After.State == ProjectState.Allowed)
            sync.SyncAfterSaving(new ProjectSaved(WithStage(written), changes, save!.TakenOut));
    }

    /// <param name="named">What the shared file says of the variables that the user has named.</param>
    private void TellOfNothing(List<VariablePatch> named, bool wantsPrivate, bool wantsShared)
    {
        terminal.Tell("Nothing to save.");
        var loaded = caller.Journal.Layers.FindLast(layer => layer.Source.IsLoadedSnapshot);
        if (wantsShared && named.Find(patch => patch.From is not null) is { Name: var inStore })
            terminal.Tell($"{inStore} comes from a store. To share a value instead: ep project set --shared {inStore}=VALUE");
        else if (wantsPrivate && named.Find(patch => patch.Patch is Assignment) is { Name: var name })
            terminal.Tell(
                $"{name} is in the shared file. To take it out: ep project unset {name}. "
                    + $"To give yourself a value: ep project set --private {name}=VALUE"
            );
        else if (loaded?.Source.Path is not null)
            terminal.Tell($"What you load is not saved. To include the file: ep project use {Quoting.Posix(loaded.Name)}");
        else if (loaded is not null)
            terminal.Remark($"To have a snapshot here: ep project use {loaded.Name}");
    }

    private ProjectChange WithStage(ProjectChange change)
    {
        var stages = caller.Stages();
        return new ProjectChange(reader.StillSwitched(change.Before, stages), reader.StillSwitched(change.After, stages));
    }

    private SharingJudge NewJudge(List<Proposal> changes, Project project, ProjectContents contents)
    {
        var projects = finder.Around(word: null, caller.Stages());
        var git = new Git(settings.Environment);
        var unshared = new UnsharedFiles(caller.Journal, projects, [paths.Here, project.Folder], git, cache, variables);
        var borrowed = changes.FindAll(unsaved.HasBorrowedReference).ConvertAll(change => change.Name);
        return new SharingJudge(contents, unshared, borrowed, caller.Journal);
    }

    private List<Proposal> MoveSecrets(List<Proposal> changes, string store, Project project)
    {
        var contents = new ProjectContents(project, variables);
        List<VariablePatch> patches = [.. contents.PatchesOf(isPrivate: true), .. contents.PatchesOf(isPrivate: false)];
        return changes.ConvertAll(change =>
        {
            var present = patches.Find(patch => patch.Name == change.Name)?.From;
            var reference = SecretMover.ReferenceInProject(store, project.Folder, change.Name, present);
            return change.WritesSecret ? mover.Move(change, reference) : change;
        });
    }
}
