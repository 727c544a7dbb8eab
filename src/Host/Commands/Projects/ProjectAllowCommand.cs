using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;

namespace Envprobe.Host.Commands;

internal sealed class ProjectAllowCommand(ProjectFinder finder, ProjectReview review, ProjectSync sync, Terminal terminal)
{
    [Command(Description = "Print what a project does, or what has changed in it, and let it apply.")]
    [Usage("ep project allow\nep project allow --tree ~/work")]
    public void Run(
        [Option(Description = "Trust every project in and below the folder, whatever it comes to hold.")] bool tree,
        [Option('n', Description = "Only print.")] bool dryRun,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.ProjectFolder), Suggest(Suggestion.Folders)] string? folder = null
    )
    {
        if (tree)
        {
            Trust(finder.Resolve(folder), dryRun);
            return;
        }

        var project = finder.Nearest(folder);
        if (project.Fault is { } fault)
            throw new FailureException(fault);
        review.Print(project, finder.Approvals.LastReviewOf(project.Folder), reveal);
        terminal.Flush();
        if (dryRun)
            return;
        finder.Approvals.Allow(project.Folder, project.ApprovalHash, review.LinesOf(project, project.Foreign));
        sync.SyncAfterEditing(project);
    }

    private void Trust(string tree, bool dryRun)
    {
        terminal.WriteLine($"Every project in and below {terminal.Show(tree)} will apply unasked.");
        terminal.Flush();
        if (dryRun)
            return;
        finder.Approvals.SetTrust(tree, isTrusted: true);
        sync.SyncAfterEditing(project: null);
    }
}
