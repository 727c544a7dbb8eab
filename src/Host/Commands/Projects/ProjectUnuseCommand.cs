using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUnuseCommand(
    ProjectFinder finder,
    TypedPaths paths,
    StageNames stageNames,
    ProjectWriter writer,
    ProjectSync sync
)
{
    [Command(Description = "Take an included snapshot or file out of the project.")]
    [Usage("ep project unuse jdk/21")]
    public void Run(
        [Argument(Description = "A snapshot's name, or a file."), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(ValueName = "NAME", Description = "Out of this stage."), Suggest(Suggestion.Stages)] string? stage = null
    )
    {
        // What it named may be gone by now, so the word is tried as both.
        string[] targets = [snapshot, paths.FileOf(snapshot)];
        var nearest = finder.Nearest(word: null);
        var named = stage is null ? null : stageNames.Require(stage, finder.DownTo(nearest));
        var folder = named is { IsDeclared: false } ? named.Folder : nearest.Folder;
        var change = writer.Change(folder, draft => Remove(draft, named?.Key, snapshot, targets), mayBeUnapproved: true);
        sync.SyncAfterEditing(change.After);
    }

    private static void Remove(ProjectDraft draft, string? stageKey, string word, string[] targets)
    {
        var isRemoved = false;
        foreach (var isPrivate in (bool[])[true, false])
        {
            var includes = draft.Project.JsonOf(isPrivate, stageKey)?.Includes() ?? [];
            if (includes.Find(include => targets.Contains(include.Target)) is not { } found)
                continue;

            draft.Edit(isPrivate, stageKey).Remove(found.Target);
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
