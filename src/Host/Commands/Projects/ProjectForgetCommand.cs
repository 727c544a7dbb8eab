using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Scripts;

namespace Envprobe.Host.Commands;

internal sealed class ProjectForgetCommand(
    ProjectFinder finder,
    ProjectSettings settings,
    TypedPaths paths,
    KeptResults kept,
    ProjectSync sync,
    Terminal terminal
)
{
    [Command(Description = "Delete a project's private part and approvals. The files in its folder stay.")]
    [Usage("ep project forget\nep project forget ~/old/api")]
    public void Run(
        [
            Argument(Description = "The project's own folder, which may be gone. By default, the nearest."),
            Suggest(Suggestion.Folders)
        ]
            string? folder = null
    )
    {
        var word = folder ?? finder.Nearest(word: null).Folder;
        var ofAllWorktrees = WhatWorktreesShare(word);
        var known = paths.KnownFolderOf(word)
            ?? throw new FailureException(
                $"nothing is kept for {word}",
                ofAllWorktrees ?? "'ep project list' shows the known projects."
            );

        var hadPrivatePart = settings.PrivateParts.Has(known);
        using (settings.Snapshots.Lock())
        {
            // Only this step needs room on the disk, so a full one changes nothing.
            settings.Approvals.Forget(known);
            settings.PrivateParts.Delete(known);
            kept.Forget(known);
        }

        terminal.Tell(
            hadPrivatePart ? $"Deleted the private part and the approvals of {known}." : $"Deleted the approvals of {known}."
        );
        if (ofAllWorktrees is not null)
            terminal.Tell(ofAllWorktrees);
        sync.SyncAfterEditing(project: null);
    }

    /// <returns>Null unless the folder is in a worktree, and something is kept for all worktrees.</returns>
    private string? WhatWorktreesShare(string word)
    {
        var folder = Files.RealPath(paths.WorkingFolder.Absolute(word));
        var inMain = folder is null ? null : Worktree.Around(folder, settings.Approvals)?.InMain(folder);
        return inMain is null || settings.KnownFolder(inMain) is null
            ? null
            : $"What all its worktrees share stays. To delete that too: ep project forget {Quoting.Posix(inMain)}";
    }
}
