using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class ProjectAllowCommand(
    ProjectFinder finder,
    ProjectSettings settings,
    TypedPaths paths,
    ProjectWording wording,
    ProjectReview review,
    ProjectSync sync,
    Terminal terminal
)
{
    [Command(Description = "Print what a project does, or what has changed in it, and let it apply.")]
    [Usage("ep project allow\nep project allow --always .env\nep project allow --tree ~/work")]
    public void Run(
        [Option(Description = "Trust every project in and below the folder, whatever it comes to hold.")] bool tree,
        [Option('n', Description = "Only print.")] bool dryRun,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(ValueName = "FILE", Description = "Also trust this included file, whatever it comes to hold.")]
        [Suggest(Suggestion.Files)]
            string? always = null,
        [Argument(Description = Flags.ProjectFolder), Suggest(Suggestion.Folders)] string? folder = null
    )
    {
        UsageException.UnlessAtMostOne("--tree and --always", tree, always is not null);
        if (tree)
        {
            Trust(paths.FolderOf(folder), dryRun);
            return;
        }

        var project = finder.Nearest(folder);
        if (project.Fault is { } fault)
            throw new FailureException(fault, "'ep project edit' opens the project's file.");
        if (!Files.Exists(project.Folder))
            throw new FailureException(
                $"{project.Folder} is gone",
                "If you have moved it, run 'ep project adopt' in its new place."
            );
        // Allowing it would hand the private part to the main checkout too, which the user has not looked at.
        if (project.Worktree?.MainRoot is not null && project.ReplacedFolders.Contains(project.PrivateOwner))
            throw new FailureException(
                $"your private part was made for an earlier folder at {project.PrivateOwner}",
                $"Allow that main checkout first: ep project allow {Quoting.Posix(project.PrivateOwner)}"
            );
        var trusted = always is null ? null : IncludedFile(project, always);
        if (trusted is not null && project.PartAt(trusted)?.Risk is { } risk)
            throw new FailureException(
                $"{trusted} {risk}, so it cannot be trusted for good",
                "Make the file yours alone, or approve it as it is: ep project allow"
            );

        var services = review.PrintForApproval(project, settings.Approvals.LastReviewOf(project.Folder), reveal);
        if (trusted is not null)
            terminal.WriteLine(
                $"{ExactText.Short(trusted)} will apply unasked, whoever changes it. 'ep project deny' ends that."
            );
        terminal.Flush();
        if (trusted is not null && settings.Git.Tracks(trusted))
            terminal.Warn($"git tracks {Path.GetFileName(trusted)}, so a pull can change it.");
        if (dryRun)
            return;

        var approvals = settings.Approvals;
        approvals.Together(() =>
        {
            if (trusted is not null)
                approvals.TrustAlways(project.Folder, trusted);
            if (project.LinkToElsewhere() is { } place && project.PartAt(project.SharedFile) is not null)
                approvals.ApproveLink(project.Folder, place);
            project.ReplacedFolders.ForEach(approvals.Identify);
            approvals.AllowServices(project.Folder, services);
            new ApprovalCheck(project, approvals).Allow(wording.ToKeep(project));
        });
        sync.SyncAfterEditing(project);
    }

    /// <summary>The word is a path from here, or from the project's folder. An optional file need not be there yet.</summary>
    private string IncludedFile(Project project, string word)
    {
        var includes = project
            .AllParts.SelectMany(part => part.Json?.Includes() ?? [])
            .Where(one => !one.IsFromStore)
            .SelectMany(one => one.Watched.Prepend(settings.Snapshots.PathOf(one.Target)));
        string[] candidates = [paths.FileOf(word), Path.GetFullPath(word, project.Folder)];
        return candidates.Intersect(includes).FirstOrDefault()
            ?? throw new FailureException(
                $"the project {project.Folder} does not include {word}",
                "'ep project show' lists its files."
            );
    }

    private void Trust(string tree, bool dryRun)
    {
        terminal.WriteLine($"Every project in and below {terminal.Show(tree)} will apply unasked.");
        terminal.Flush();
        if (dryRun)
            return;
        settings.Approvals.SetTrust(tree, isTrusted: true);
        sync.SyncAfterEditing(project: null);
    }
}
