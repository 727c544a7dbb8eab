using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>Finds the projects that a folder is in. Folders count as they are on disk, with links followed.</summary>
/// <param name="folders">The user's folders as they were when the shell started.</param>
/// <param name="store">The snapshots in those folders.</param>
/// <param name="environment">That same environment, with the present PWD.</param>
internal sealed class ProjectFinder(UserFolders folders, SnapshotStore store, IReadOnlyDictionary<string, string> environment)
{
    private readonly WorkingFolder workingFolder = new(environment);

    public Approvals Approvals { get; } = new(folders.Data);

    public PrivateParts PrivateParts { get; } = new(folders.Config);

    public ProjectReader Reader => field ??= new ProjectReader(store, PrivateParts, Approvals, environment);

    public SnapshotStore Store => store;

    public IReadOnlyDictionary<string, string> EnvironmentAtStart => environment;

    /// <summary>
    /// Whether to find only what the hooks of Envprobe 2.1 look for. Such a hook would not notice any other project being left.
    /// </summary>
    public bool IsForOlderHook { get; init; }

    /// <summary>The working folder, or what is left of its path if it has been deleted.</summary>
    public string Here =>
        field ??= Files.RealPath(".")
            ?? Files.Upwards(environment.GetValueOrDefault("PWD", "/")).Select(Files.RealPath).FirstOrDefault(real => real is not null)
            ?? "/";

    /// <param name="folder">A project's, which had no link in its path.</param>
    public static bool IsGone(string folder) => Files.RealPath(folder) != folder;

    /// <summary>A folder that the user has named, or else the working folder.</summary>
    public string Resolve(string? word)
    {
        if (word is null)
            return Here;

        var real = Files.RealPath(workingFolder.Absolute(word)) ?? throw Files.Failure("find", word);
        if (Path.GetFileName(word) == Project.FileName)
            return Resolve(Path.GetDirectoryName(word) is { Length: > 0 } parent ? parent : ".");
        return FileStatus.Of(real) is { IsFolder: true }
            ? real
            : throw new FailureException(
                $"{word} is not a folder",
                "Name the project's folder. 'ep project list' shows the known ones."
            );
    }

    /// <returns>The folder that a word names, if Envprobe holds anything on it; else null. It need not exist any more.</returns>
    public string? KnownFolder(string word)
    {
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(workingFolder.Absolute(word)));
        var existing = Files.Upwards(path).First(Files.Exists);
        var folder = Files.Moved(path, existing, Files.RealPath(existing) ?? existing);
        // A link may have been left where a folder was, and must not stand for the folder that it leads to.
        return Array.Find([path, folder], one => PrivateParts.Has(one) || Approvals.Folders.Contains(one));
    }

    public KeptResults KeptResultsOf(string folder) => new(folders.Cache, folder);

    public PortablePaths PathsOf(string folder) => new(folder, environment);

    /// <summary>A file that the user has named, below the real path of its folder.</summary>
    public string FileOf(string word)
    {
        var path = Path.GetFullPath(workingFolder.Absolute(word));
        return Path.Join(
            Files.RealPath(Path.GetDirectoryName(path) ?? "/") ?? Path.GetDirectoryName(path),
            Path.GetFileName(path)
        );
    }

    /// <summary>What a word of the user's includes: the snapshot of that name if there is one, else a file.</summary>
    public string TargetOf(string word)
    {
        var couldBeName = !SnapshotStore.IsPath(word) && SnapshotStore.IsValidName(word);
        if (!couldBeName || (!store.Exists(word) && Files.Exists(word)))
            return FileOf(word);

        store.ReadBytes(word);
        return word;
    }

    /// <summary>The folders of the projects that apply in one, the outermost first.</summary>
    /// <param name="word">As the user has named it; null for the working folder.</param>
    public List<string> FoldersAround(string? word)
    {
        var real = Resolve(word);
        var found = FoldersAbove(real);
        if (found.Count > 0 || IsForOlderHook)
            return found;

        // A link that leads out of all projects, as to a disk for data, stays in the project that it lies in.
        var spelled = word is null ? workingFolder.Current() : workingFolder.Absolute(word);
        if (spelled is null || spelled == real)
            return found;
        return Files.Upwards(spelled).FirstOrDefault(HasFiles) is { } through ? FoldersAbove(Files.RealPath(through) ?? real) : found;
    }

    /// <summary>The projects that apply in a folder, the outermost first.</summary>
    /// <param name="word">As the user has named it; null for the working folder.</param>
    /// <param name="stages">What some are switched to, by their folders.</param>
    public List<Project> Around(string? word, Dictionary<string, Stage> stages)
    {
        // Nested projects that were never allowed share one, or a repository could multiply it.
        var ofStrangers = new ReadingBudget(isForSkimming: true);
        return FoldersAround(word).ConvertAll(folder =>
        {
            var project = Reader.Read(folder, planned: null, ofStrangers);
            var isSwitched = project.State == ProjectState.Allowed && stages.ContainsKey(folder);
            return isSwitched ? Reader.StillSwitchedTo(project, stages[folder]) : project;
        });
    }

    /// <summary>The innermost project in a folder, or the one that was in a folder which has gone.</summary>
    public Project Nearest(string? word)
    {
        if (word is not null && !Files.Exists(workingFolder.Absolute(word)) && KnownFolder(word) is { } gone)
            return Reader.Read(gone);

        return FoldersAround(word) is [.., var nearest]
            ? Reader.Read(nearest)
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
        var nearest = FoldersAround(word: null).LastOrDefault();
        if (isHere || (nearest is not null && !Files.IsWithin(Here, nearest)))
            return Reader.Read(isHere ? Here : nearest!);
        var root = Git.RootOf(Here);
        return Reader.Read(Files.Upwards(Here).FirstOrDefault(above => above == nearest || above == root) ?? Here);
    }

    /// <summary>Those that the user has allowed, denied or given a private part, and those here.</summary>
    public List<Project> Known()
    {
        var held = Approvals.Folders.Concat(PrivateParts.Below("/")).Where(folder => HasFiles(folder) || IsGone(folder));
        return [.. held.Union(FoldersAround(word: null)).Order(StringComparer.Ordinal).Select(folder => Reader.Read(folder))];
    }

    /// <summary>The folders of the projects whose private part includes a snapshot or file.</summary>
    public List<string> UsingPrivately(string target) =>
        [
            .. PrivateParts
                .Below("/")
                .Where(folder =>
                    PrivateParts.IncludesOf(PrivateParts.FileOf(folder), PathsOf(folder)).Exists(one => one.Target == target)
                ),
        ];

    private List<string> FoldersAbove(string folder)
    {
        // Most users have no private part, and each command of theirs comes by here.
        var arePrivateParts = PrivateParts.AreAny;
        var worktree = arePrivateParts && !IsForOlderHook ? Worktree.Around(folder) : null;
        bool IsProject(string above) =>
            Files.Exists(Path.Join(above, Project.FileName))
            || (arePrivateParts && PrivateParts.Has(above))
            || (worktree is not null && PrivateParts.Has(worktree.InMain(above)));
        return [.. Files.Upwards(folder).Where(IsProject).Reverse()];
    }

    private bool HasFiles(string folder) => Files.Exists(Path.Join(folder, Project.FileName)) || PrivateParts.Has(folder);
}
