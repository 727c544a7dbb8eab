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
    Staging staging,
    WriteTargets targets,
    TypedPaths paths,
    FileCache cache,
    ProjectWriter writer,
    ProjectSync sync,
    UnsavedChanges unsaved,
    CurrentVariables variables,
    SecretMover mover,
    SecretKeeper keeper,
    SaveCautions cautions,
    Terminal terminal
)
{
    private readonly Git git = settings.Git;

    [Command(Description = "Save the changes into this folder's project. Secrets go to its private part.")]
    [Usage("ep project save\nep project save --private DEBUG\nep project save --shared DB_PASSWORD")]
    public void Run(
        [Option(Description = "Keep them with your settings, outside the folder.")] bool @private,
        [Option(Description = Flags.Worktree)] bool worktree,
        [Option(Description = "Put the named variables in the shared file, even if they look secret.")] bool shared,
        [Option(Description = Flags.Here)] bool here,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(ValueName = "NAME", Description = Flags.Replace), Suggest(Suggestion.Variables)] string[]? replace = null,
        [Option(ValueName = "NAME", Description = Flags.Unset), Suggest(Suggestion.Variables)] string[]? unset = null,
        [Option(ValueName = "KIND", Description = "Move the project's secrets into this store."), Suggest(Suggestion.Stores)]
            string? store = null,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        UsageException.UnlessAtMostOne("--private and --shared", @private, shared);
        UsageException.UnlessAtMostOne("--worktree and --shared", worktree, shared);
        UsageException.UnlessAtMostOne("--shared and --store", shared, store is not null);
        if (shared && variable is null or [])
            throw new UsageException("--shared needs the names of the variables", "Write: ep project save --shared VARIABLE...");
        if (store is not null)
            keeper.RequireStore(store);

        var whole = new WholeValues(replace, unset, variables);
        variable = variable is [_, ..] ? [.. variable.Union(whole.Names)] : variable;
        var changes = unsaved
            .WithReferences(unsaved.Now(only: variable), only: variable)
            .ConvertAll(change => change.WholeIfReplaced());
        var nearest = finder.NearestOrNew(here);
        var names = changes.Select(one => one.Name).Union(variable ?? []).Union(whole.Names);
        var target = targets.For(nearest, [.. names], stageWord: null, !here);
        var project = target.Project;
        var chosen = ProjectFiles.ChosenBy(@private, worktree);
        project.RequireFile(chosen);
        if (chosen == ProjectFile.Shared)
            writer.RequireWritable(project);

        // A variable that a file has already is rewritten there, unless the user has chosen a file.
        var ownFiles = @private || worktree || shared ? [chosen] : project.OwnFiles;
        var stored = whole.Names.Any() ? ownFiles.SelectMany(file => PatchesOf(target, file)).Reverse().ToList() : [];
        ProjectFile FileWith(string name) =>
            ownFiles.LastOrDefault(file => PatchesOf(target, file).Exists(one => one.Name == name), chosen);
        changes.RemoveAll(change => unset?.Contains(change.Name) == true);
        changes = whole.Apply(changes, isStored: name => stored.Exists(one => one.Name == name));
        var forFileAlone = whole.ForFileAlone(changes, [.. stored.DistinctBy(one => one.Name)]);

        var declarations = new ProjectDeclarations(variables.TypeOf).Of(finder.DownTo(project));
        var declared = new DeclaredChanges(variables.Declaring(declarations));
        changes = declared.Screen(changes);
        var isOfWorktree = PatchesOf(target, ProjectFile.Worktree).Exists(patch => shared && variable!.Contains(patch.Name));
        var ownFile = ProjectFiles.ChosenBy(@private: true, worktree || isOfWorktree);
        var named = PatchesOf(target, ownFile).FindAll(patch => variable?.Contains(patch.Name) != false);
        var toShare = shared ? named : [];
        if (shared)
            declared.RequireShareable(toShare.Concat(changes.Select(change => change.Patch)));
        var toStore = store is null ? [] : mover.InClear([.. named.ExceptBy(changes.Select(one => one.Name), one => one.Name)]);
        if (changes.Count + toShare.Count + toStore.Count + forFileAlone.Count == 0)
        {
            var inSharedFile = PatchesOf(target, ProjectFile.Shared).FindAll(patch => variable?.Contains(patch.Name) == true);
            TellOfNothing(inSharedFile, wantsPrivate: @private || worktree, wantsShared: shared);
            return;
        }

        new Review(terminal, new ReviewOptions(Quiet: quiet, Reveal: reveal)).OfSave(changes);
        terminal.Flush();

        // git and a store may be slow, so they come before the lock.
        var judge = @private || worktree || shared ? _ => Destination.ChosenAs(chosen) : NewJudge(changes, target);
        if (store is not null)
        {
            changes = MoveSecrets(changes, store, target, change => judge(change).Part);
            toStore = MoveSecrets(toStore, store, target, _ => ownFile);
        }

        var destinations = changes.ToDictionary(one => one.Name, one => judge(one) with { Stage = target.StageOf(one.Name) });
        var sharing = destinations.Where(one => one.Value.IsShared).Select(one => one.Key);
        target.RequireShareable(sharing.Concat(toShare.Select(patch => patch.Name)));
        target.RequireShareable(forFileAlone.Select(patch => patch.Name).Where(name => FileWith(name) == ProjectFile.Shared));

        ProjectSave? save = null;
        var written = writer.Change(project.Folder, draft =>
        {
            save = new ProjectSave(draft, target, variables, destinations);
            save.Share(ownFile, toShare);
            save.KeepInStore(ownFile, toStore);
            save.Write(changes);
            forFileAlone.ForEach(one => draft.Edit(FileWith(one.Name), target.StageKeyOf(one.Name)).Edit(dropped: [], [one]));
        });

        var report = new SaveReport(save!, written.After, target.Stage, paths, cache, git, variables, terminal);
        report.Print(quiet);
        report.PrintCautions(caller.Journal);
        foreach (var patch in quiet ? [] : forFileAlone)
            terminal.WriteLine(whole.Sentence(patch, new Wording(terminal, reveal)));
        cautions.Print(changes, "ep project save" + chosen.Option(), "ep project unset" + chosen.Option(), quiet);
        if (changes.Count == 0)
            sync.SyncAfterEditing(written.After);
        else if (written.After.State == ProjectState.Allowed)
            sync.SyncAfterSaving(new ProjectSaved(WithStage(written), changes, save!.TakenOut));
        // The saved values lie above the inner projects, whose references have to follow them.
        if (changes.Count > 0 && (project.Folder != nearest.Folder || forFileAlone.Count > 0))
            sync.SyncAfterEditing(written.After);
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
        Project Staged(Project project) =>
            staging.At(folder: null, caller.ReadStage(), project).Projects.Find(one => one.Folder == project.Folder) ?? project;
        return caller.ReadStage() is null ? change : new ProjectChange(Staged(change.Before), Staged(change.After));
    }

    /// <summary>What one of its files says of each variable, in the place that the variable would be saved to.</summary>
    private List<VariablePatch> PatchesOf(WriteTarget target, ProjectFile file)
    {
        IEnumerable<VariablePatch> In(string? stageKey) =>
            new ProjectContents(target.Project, variables, stageKey).PatchesOf(file)
                .Where(patch => target.StageKeyOf(patch.Name) == stageKey);
        return [.. In(stageKey: null), .. target.Stage is null ? [] : In(target.Stage.Key)];
    }

    private Func<Proposal, Destination> NewJudge(List<Proposal> changes, WriteTarget target)
    {
        var projects = staging.At(folder: null, caller.ReadStage()).Projects;
        var unshared = new UnsharedFiles(caller.Journal, projects, [paths.Here, target.Project.Folder], git, cache, variables);
        var borrowed = changes.FindAll(unsaved.HasBorrowedReference).ConvertAll(change => change.Name);
        SharingJudge JudgeOf(string? stageKey) =>
            new(new ProjectContents(target.Project, variables, stageKey), unshared, borrowed, caller.Journal);
        var (forAll, forStage) = (JudgeOf(stageKey: null), target.InStage.Count == 0 ? null : JudgeOf(target.Stage!.Key));
        return change => (target.StageOf(change.Name) is null ? forAll : forStage!).DestinationOf(change);
    }

    private List<Proposal> MoveSecrets(List<Proposal> changes, string store, WriteTarget target, Func<Proposal, ProjectFile> to)
    {
        List<VariablePatch> ofAll = [.. PatchesOf(target, ProjectFile.Private), .. PatchesOf(target, ProjectFile.Shared)];
        var ofWorktree = PatchesOf(target, ProjectFile.Worktree);
        return changes.ConvertAll(change =>
        {
            // Each stage and each worktree has a key of its own, or one would overwrite the secret of another.
            var isOfWorktree = to(change) == ProjectFile.Worktree;
            var folder = isOfWorktree ? target.Project.Folder : target.Project.PrivateOwner;
            var patches = isOfWorktree ? ofWorktree : ofAll;
            var present = patches.Find(patch => patch.Name == change.Name)?.From;
            var ofOthers = patches.Where(patch => patch.Name != change.Name).Select(patch => patch.From).OfType<string>();
            var owner = Path.Join(folder, target.StageKeyOf(change.Name));
            var reference = SecretMover.ReferenceInProject(store, owner, change.Name, present);
            return change.WritesSecret ? mover.Move(change, reference, ofOthers) : change;
        });
    }
}
