using Envprobe.Host.Platform;

namespace Envprobe.Host.Projects;

/// <summary>
/// A checkout that <c>git worktree add</c> has made. It is read from git's files, as running git could run anything.
/// </summary>
/// <param name="Repository">The folder with git's records, which all worktrees have in common.</param>
/// <param name="MainRoot">That of the main checkout; null if there is none, as for a bare repository.</param>
internal sealed record Worktree(string Root, string Repository, string? MainRoot)
{
    private const string Pointer = "gitdir: ";
    private const string AnyWorktree = "/*";
    private const int LongestFile = 1 << 20;

    /// <summary>
    /// The same place in the main checkout, under which all worktrees share their private part and approvals. With no main
    /// checkout, the repository stands for the root, and <c>REPOSITORY/*/web</c> for a folder, which no worktree can lie in.
    /// </summary>
    public string InMain(string path) =>
        Files.Moved(path, Root, MainRoot ?? (path == Root ? Repository : Repository + AnyWorktree));

    /// <summary>Whether a path is one that stands for the worktrees of a repository with no main checkout.</summary>
    public static bool StandsForWorktrees(string path)
    {
        var repository = path.Split(AnyWorktree + "/")[0];
        return Files.Exists(repository + "/HEAD") && Files.Exists(repository + "/objects");
    }

    /// <inheritdoc cref="At"/>
    public static Worktree? Around(string folder, Approvals approvals) =>
        Git.RootOf(folder) is { } root ? At(root, approvals) : null;

    /// <summary>
    /// Any archive can have a <c>.git</c> that names the user's repository. Only that repository's own records prove it.
    /// </summary>
    /// <returns>Null for a folder that is in no worktree.</returns>
    public static Worktree? At(string root, Approvals approvals)
    {
        if (RecordsNamedBy(root) is not { } records || TextOf(records + "/commondir") is not { } common)
            return null;

        var repository = Files.RealPath(Path.Combine(records, common));
        if (Path.GetDirectoryName(records) != repository + "/worktrees" || TextOf(records + "/gitdir") is not { } named)
            return null;

        var namedRoot = Files.RealPath(Path.GetDirectoryName(Path.Combine(records, named)) ?? "/");
        return namedRoot == root ? new Worktree(root, repository!, MainRootOf(repository!, approvals)) : null;
    }

    private static string? MainRootOf(string repository, Approvals approvals)
    {
        if (Path.GetFileName(repository) == ".git")
            return Path.GetDirectoryName(repository);

        // A submodule's records say where its checkout is.
        var settings = GitConfig.CoreSettings(TextOf(repository + "/config") + "\n" + TextOf(repository + "/config.worktree"));
        if (settings.TryGetValue("worktree", out var checkout))
            return Path.GetFullPath(checkout, repository);
        if (settings.GetValueOrDefault("bare") != "false" || approvals.Folders.Any(one => Files.IsWithin(one, repository)))
            return null;

        // After --separate-git-dir, only the checkout names the repository. That counts for one which the user has vouched for.
        var roots = approvals.Folders.Where(one => !approvals.IsDenied(one)).Select(Git.RootOf).OfType<string>();
        return roots.FirstOrDefault(root => RecordsNamedBy(root) == repository);
    }

    private static string? RecordsNamedBy(string root) =>
        TextOf(root + "/.git") is { } line && line.StartsWith(Pointer, StringComparison.Ordinal)
            ? Files.RealPath(Path.Combine(root, line[Pointer.Length..]))
            : null;

    private static string? TextOf(string path)
    {
        if (FileStatus.Of(path) is not { IsFile: true, Size: <= LongestFile } status || !Files.IsReadable(path))
            return null;
        if (UntrustedFile.RiskOf(status) is not null)
            return null;

        var text = RawText.Decode(UntrustedFile.Read(path, status).Bytes).TrimEnd('\r', '\n');
        return text.Length == 0 || text.Contains('\0') ? null : text;
    }
}
