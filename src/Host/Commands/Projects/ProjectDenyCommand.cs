using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;

namespace Envprobe.Host.Commands;

internal sealed class ProjectDenyCommand(ProjectFinder finder, ProjectSettings settings, TypedPaths paths, ProjectSync sync)
{
    [Command(Description = "Keep a project from applying, and from being mentioned. This also ends its 'allow --always'.")]
    [Usage("ep project deny\nep project deny --tree ~/work")]
    public void Run(
        [Option(Description = "End the trust that 'allow --tree' gave to the folder.")] bool tree,
        [Argument(Description = Flags.ProjectFolder), Suggest(Suggestion.Folders)] string? folder = null
    )
    {
        if (tree)
            EndTrust(folder);
        else
            settings.Approvals.Deny(finder.Nearest(folder).Folder);
        sync.SyncAfterEditing(project: null);
    }

    private void EndTrust(string? folder)
    {
        // A folder that has been deleted can only be named as it is listed.
        var tree = settings.Approvals.Trees.Find(trusted => trusted == folder) ?? paths.FolderOf(folder);
        if (!settings.Approvals.Trees.Contains(tree))
            throw new FailureException($"{tree} is not a trusted tree", "'ep project list' shows those.");
        settings.Approvals.SetTrust(tree, isTrusted: false);
    }
}
