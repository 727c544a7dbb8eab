using Envprobe.Host.Platform;

namespace Envprobe.Host.Projects;

/// <summary>A project's own files, in the order in which they apply.</summary>
internal enum ProjectFile
{
    Shared,
    Private,

    /// <summary>The private values that one worktree keeps to itself.</summary>
    Worktree,
}

internal static class ProjectFiles
{
    public static ProjectFile ChosenBy(bool @private, bool worktree = false) =>
        worktree ? ProjectFile.Worktree : @private ? ProjectFile.Private : ProjectFile.Shared;

    /// <summary>The option that chooses it, after a space.</summary>
    public static string Option(this ProjectFile file) =>
        file switch
        {
            ProjectFile.Private => " --private",
            ProjectFile.Worktree => " --worktree",
            _ => "",
        };

    public static string Words(this ProjectFile file) =>
        file switch
        {
            ProjectFile.Private => "your private part",
            ProjectFile.Worktree => "this worktree's private part",
            _ => "the shared file",
        };

    public static FailureException NoWorktree(string folder) =>
        new(
            $"{folder} is in no worktree that 'git worktree add' has made",
            "Use --private here. Each worktree starts from those values, and can replace them with --worktree."
        );
}
