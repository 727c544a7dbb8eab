using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>Finds the projects that a folder is in.</summary>
/// <param name="isForOlderHook">A hook of Envprobe 2.1 would not notice a project being left that it does not look for.</param>
internal sealed class ProjectFinder(TypedPaths paths, ProjectSettings settings, ProjectReader reader, bool isForOlderHook)
{
    private readonly PrivateParts privateParts = settings.PrivateParts;

    /// <summary>The folders of the projects that apply in one, the outermost first.</summary>
    /// <param name="word">As the user has named it; null for the working folder.</param>
    public List<string> FoldersAround(string? word)
    {
        var real = paths.FolderOf(word);
        var found = FoldersAbove(real);
        if (found.Count > 0 || isForOlderHook)
            return found;

        // A link that leads out of all projects, as to a disk for data, stays in the project that it lies in.
        var spelled = word is null ? paths.WorkingFolder.Current() : paths.WorkingFolder.Absolute(word);
        var through = spelled is null || spelled == real ? null : Files.Upwards(spelled).FirstOrDefault(HasFiles);
        return through is null ? found : FoldersAbove(Files.RealPath(through) ?? real);
    }

    /// <summary>The projects of a folder, the outermost first, with no stage.</summary>
    /// <param name="word">As the user has named it; null for the working folder.</param>
    /// <param name="written">One that this command has just written. It need not be read again.</param>
    public List<Project> Around(string? word, Project? written = null)
    {
        // Nested projects that were never allowed share one, or a repository could multiply it.
        var ofStrangers = new ReadingBudget(isForSkimming: true);
        return FoldersAround(word).ConvertAll(folder =>
            folder == written?.Folder ? written : reader.Read(folder, planned: null, ofStrangers)
        );
    }

    /// <summary>The projects around one, the outermost first, and then that one, which need not exist yet.</summary>
    public List<Project> DownTo(Project project) =>
        Path.GetDirectoryName(project.Folder) is { } parent && Files.Exists(parent) ? [.. Around(parent), project] : [project];

    /// <summary>The innermost project in a folder, or the one that was in a folder which has gone.</summary>
    public Project Nearest(string? word)
    {
        if (word is null)
            paths.RequireWorkingFolder();
        if (word is not null && !Files.Exists(paths.WorkingFolder.Absolute(word)) && paths.KnownFolderOf(word) is { } gone)
            return reader.Read(gone);

        return FoldersAround(word) is [.., var nearest]
            ? reader.Read(nearest)
            : throw new FailureException(
                "there is no project here",
                "'ep project save' makes one from your changes, and 'ep project import' from an .envrc."
            );
    }

    /// <summary>
    /// The project that a command writes to: the nearest in this repository, else a new one at its root, else here.
    /// </summary>
    /// <param name="isHere">Whether the user wants the one in this very folder.</param>
    public Project NearestOrNew(bool isHere = false)
    {
        paths.RequireWorkingFolder();
        var nearest = FoldersAround(word: null).LastOrDefault();
        if (isHere || (nearest is not null && !Files.IsWithin(paths.Here, nearest)))
            return reader.Read(isHere ? paths.Here : nearest!);
        var root = Git.RootOf(paths.Here);
        return reader.Read(Files.Upwards(paths.Here).FirstOrDefault(above => above == nearest || above == root) ?? paths.Here);
    }

    /// <summary>Those that the user has allowed, denied or given a private part, and those here.</summary>
    public List<Project> Known()
    {
        bool IsListed(string one) => HasFiles(one) || Project.IsGone(one) || Worktree.StandsForWorktrees(one);
        var held = settings.Approvals.Folders.Concat(privateParts.Below("/")).Where(IsListed);
        return [.. held.Union(FoldersAround(word: null)).Order(StringComparer.Ordinal).Select(folder => reader.Read(folder))];
    }

    private List<string> FoldersAbove(string folder)
    {
        // Most users have no private part, and each command of theirs comes by here.
        var arePrivateParts = privateParts.AreAny;
        bool IsProject(string above) =>
            Files.Exists(Path.Join(above, Project.FileName)) || (arePrivateParts && privateParts.Has(above));

        var folders = Files.Upwards(folder).Reverse().ToList();
        var found = folders.FindAll(IsProject);
        if (isForOlderHook || (!arePrivateParts && found.Count < 2))
            return found;

        Worktree? worktree = null;
        foreach (var above in folders)
        {
            if (Files.Exists(above + "/.git"))
                worktree = Worktree.At(above, settings.Approvals);
            if (worktree is null || !(found.Contains(above) || privateParts.Has(worktree.InMain(above))))
                continue;

            // A worktree may lie inside its main checkout, whose project it then replaces.
            found.Remove(worktree.InMain(above));
            found.Add(above);
        }

        return folders.FindAll(found.Contains);
    }

    private bool HasFiles(string folder) => Files.Exists(Path.Join(folder, Project.FileName)) || privateParts.Has(folder);
}
