using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUnuseCommand(
    ProjectFinder finder,
    TypedPaths paths,
    StageNames stageNames,
    ProjectStores stores,
    ProjectWriter writer,
    ProjectSync sync
)
{
    [Command(Description = "Take an included snapshot, file or store out of the project.")]
    [Usage("ep project unuse jdk/21\nep project unuse --from sops:secrets/dev.env")]
    public void Run(
        [Option(ValueName = "NAME", Description = "Out of this stage."), Suggest(Suggestion.Stages)] string? stage = null,
        [Option(ValueName = "STORE:KEY", Description = "An include from a store."), Suggest(Suggestion.References)]
            string? from = null,
        [Argument(Description = "A snapshot's name, or a file."), Suggest(Suggestion.Snapshots)] string? snapshot = null
    )
    {
        UsageException.UnlessAtMostOne("SNAPSHOT and --from", snapshot is not null, from is not null);
        var word = snapshot ?? from ?? throw new UsageException("SNAPSHOT is missing", "See 'ep project unuse --help'.");
        var nearest = finder.Nearest(word: null);
        // What it named may be gone by now, so the word is tried as it is too.
        var isListed = nearest.AllParts.Exists(part => part.IsStore && part.Path == word);
        string[] targets = [word, from is null || isListed ? paths.FileOf(word) : stores.Pin(from, nearest)];
        var named = stage is null ? null : stageNames.Require(stage, finder.DownTo(nearest));
        var folder = named is { IsDeclared: false } ? named.Folder : nearest.Folder;
        var change = writer.Change(folder, draft => Remove(draft, named?.Key, word, targets), mayBeUnapproved: true);
        sync.SyncAfterEditing(change.After);
    }

    private static void Remove(ProjectDraft draft, string? stageKey, string word, string[] targets)
    {
        bool IsSpelled(Include include) => include.IsFromStore && include.Written == word;
        var isRemoved = false;
        foreach (var file in draft.Project.OwnFiles)
        {
            var includes = draft.Project.JsonOf(file, stageKey)?.Includes() ?? [];
            if (includes.Find(include => targets.Contains(include.Target) || IsSpelled(include)) is not { } found)
                continue;

            draft.Edit(file, stageKey).Remove(found.Target);
            isRemoved = true;
        }

        if (!isRemoved && draft.Project.Fault is not null)
            draft.Project.RequireAllowed();
        if (!isRemoved)
            throw new FailureException(
                $"the project {draft.Project.Folder} does not use '{word}'",
                "'ep project show' lists its files. For one of a stage, add --stage NAME."
            );
    }
}
