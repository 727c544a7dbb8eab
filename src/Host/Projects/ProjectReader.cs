using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Projects;

/// <summary>Reads a project's files, and finds out whether they may apply. No plugin is asked anything.</summary>
internal sealed class ProjectReader(ProjectSettings settings, FileCache cache)
{
    private readonly SnapshotStore store = settings.Snapshots;
    private readonly PrivateParts privateParts = settings.PrivateParts;
    private readonly Approvals approvals = settings.Approvals;
    private readonly Dictionary<string, Worktree?> worktrees = [];

    /// <param name="planned">What some of its files are about to hold, by path.</param>
    /// <param name="ofStrangers">What may be read if the user has never allowed it; null for a budget of its own.</param>
    public Project Read(string folder, Dictionary<string, byte[]?>? planned = null, ReadingBudget? ofStrangers = null)
    {
        var worktree = WorktreeAround(folder);
        var project = new Project(folder, [], [FileStamp.Now(approvals.Path)])
        {
            PrivateFile = privateParts.FileOf(worktree?.InMain(folder) ?? folder),
            WorktreeFile = worktree is null ? null : privateParts.FileOf(folder),
            Worktree = worktree,
        };

        var isDenied = false;
        try
        {
            isDenied = IsDenied(project);
            var cannotApply = Files.Exists(project.SharedFile) && ChecksOf(project).TrueForAll(check => check.IsStranger);
            var files = NewFileReader(project, planned ?? [], cannotApply ? ofStrangers : null);
            files.Seen.AddRange(project.Seen);
            project = project with { Parts = files.Parts, Seen = files.Seen, Opened = files.Opened };
            project = WithStages(project with { Foreign = ReadParts(project, files) }, files);
            project = project with { ReplacedFolders = [.. new[] { project.PrivateOwner, folder }.Distinct().Where(IsReplaced)] };
            return project with { State = isDenied ? ProjectState.Denied : StateOf(project) };
        }
        catch (TooMuchToSkimException)
        {
            return project with { State = isDenied ? ProjectState.Denied : ProjectState.Pending };
        }
        catch (FailureException fault)
        {
            return project with { State = isDenied ? ProjectState.Denied : ProjectState.Faulty, Fault = fault.Message };
        }
    }

    /// <summary>Nested projects would otherwise each look through all the folders above them.</summary>
    private Worktree? WorktreeAround(string folder)
    {
        if (worktrees.TryGetValue(folder, out var worktree))
            return worktree;
        if (Files.Exists(folder + "/.git"))
            return worktrees[folder] = Worktree.At(folder, approvals);
        return worktrees[folder] = Path.GetDirectoryName(folder) is { } parent ? WorktreeAround(parent) : null;
    }

    /// <summary>That for its own folder, and for a worktree also that for the main checkout.</summary>
    private List<ApprovalCheck> ChecksOf(Project project) =>
        project.Worktree is { } worktree
            ? [new(project, approvals), new(project, approvals, worktree.InMain)]
            : [new(project, approvals)];

    private bool IsDenied(Project project)
    {
        var isDeniedInMain = project.Worktree is { } worktree && approvals.IsDenied(worktree.InMain(project.Folder));
        return approvals.IsDenied(project.Folder) || (isDeniedInMain && approvals.HashesOf(project.Folder).Count == 0);
    }

    private bool IsReplaced(string folder) =>
        approvals.IdentityOf(folder) is { } identity && privateParts.Has(folder) && identity != FileStatus.Of(folder)?.Identity;

    private SnapshotParts NewFileReader(Project project, Dictionary<string, byte[]?> planned, ReadingBudget? budget)
    {
        bool TakesPipe(string pipe, string includedBy)
        {
            if (project.IsPrivate(includedBy))
                return true;

            var paths = settings.PathsOf(project.Folder);
            var privateFiles = project.OwnFiles.Select(project.FileOf).Where(project.IsPrivate);
            var own = privateFiles.SelectMany(file => PrivateParts.IncludesOf(file, paths, planned.GetValueOrDefault(file)));
            var advice = "to read it as a pipe, run: ep project use --private " + Quoting.Posix(pipe);
            return own.Any(include => include.Target == pipe)
                ? false
                : throw new FailureException($"{pipe} is not a plain file; {advice}");
        }

        // No worktree gets the files that git ignores. A tracked file that is missing has been deleted on this branch.
        string? InMainCheckout(string missing, string includedBy)
        {
            if (project.Worktree?.InMain(missing) is not { } path || !Files.Exists(path))
                return null;

            return includedBy == project.PrivateFile || settings.Git.SurelyIgnores(path) ? path : null;
        }

        return new SnapshotParts(store, terminal: null)
        {
            Budget = budget ?? new ReadingBudget(),
            Cache = cache,
            Planned = planned,
            MayBeEmpty = [.. project.OwnFiles.Select(project.FileOf)],
            TakesRisks = true,
            IncludesRequired = true,
            TakesPipe = TakesPipe,
            StandInFor = InMainCheckout,
        };
    }

    /// <returns>Those of the parts that somebody else could have written.</returns>
    private List<SnapshotPart> ReadParts(Project project, SnapshotParts files)
    {
        var paths = settings.PathsOf(project.Folder);
        var shared = files.Find(project.SharedFile, paths, isSnapshot: true);
        var sharedParts = shared is not null && TextFile.IsBlank(shared.Content) ? 0 : files.Parts.Count;
        var own = files.Find(project.PrivateFile, paths, isSnapshot: true);
        var ofWorktree = project.WorktreeFile is { } file ? files.Find(file, paths, isSnapshot: true) : null;
        bool IsUsers(SnapshotPart part) =>
            part.Risk is null && (part == shared || part == own || part == ofWorktree || store.IsStored(part.Path));
        return [.. files.Parts.Where((part, index) => index < sharedParts || !IsUsers(part.Holder))];
    }

    /// <summary>Every stage is approved with the rest, so that a switch never has to ask for that.</summary>
    private Project WithStages(Project project, SnapshotParts files)
    {
        var stages = files.ReadStages();
        var foreign = new List<SnapshotPart>(project.Foreign);
        foreach (var stage in stages)
        {
            bool IsOwn(SnapshotPart part) => part.Risk is null && (part.Json == stage.Json || store.IsStored(part.Path));
            foreign.AddRange(project.Foreign.Contains(stage.File) ? stage.Parts : stage.Parts.FindAll(one => !IsOwn(one.Holder)));
        }

        return project with { Stages = stages, Foreign = foreign };
    }

    private ProjectState StateOf(Project project)
    {
        if (Project.IsGone(project.Folder))
            return ProjectState.Gone;
        if (project.ReplacedFolders.Count > 0)
            return ProjectState.Pending;
        if (IsAllowed(project))
            return ProjectState.Allowed;

        // A save in another shell approves before it writes, which may have been since the approvals were read.
        return approvals.Refresh() && IsAllowed(project) ? ProjectState.Allowed : ProjectState.Pending;
    }

    /// <summary>
    /// A new worktree lacks the files that git ignores, such as an optional .env that was approved with the rest.
    /// </summary>
    private bool IsAllowed(Project project)
    {
        var checks = ChecksOf(project);
        return project.Foreign.Count == 0 || checks.Exists(check => check.IsAllowed) || checks is [_, { Changed: [] }];
    }
}
