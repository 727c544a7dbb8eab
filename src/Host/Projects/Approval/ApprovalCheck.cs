using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>
/// Compares a project's files with what the user has approved for one folder: its own, or one that it stands in for.
/// </summary>
/// <param name="pathThere">Gives the path that one of the project's would have in that folder.</param>
internal sealed class ApprovalCheck(Project project, Approvals approvals, Func<string, string> pathThere)
{
    private readonly string folder = pathThere(project.Folder);

    public ApprovalCheck(Project project, Approvals approvals)
        : this(project, approvals, path => path) { }

    /// <summary>Whether the user has never allowed anything in that folder.</summary>
    public bool IsStranger => !approvals.Trusts(project.Folder) && approvals.HashesOf(folder).Count == 0;

    /// <summary>What an approval is for: each file that is not always trusted, and its place if a link has replaced it.</summary>
    public string Hash =>
        Project.HashOf(
            NotAlwaysTrusted.Select(part => (pathThere(part.Path), part.Digest + (HasMoved(part) ? " " + PlaceOf(part) : "")))
        );

    /// <summary>A trusted tree covers neither a worktree outside it, nor a file that somebody else could change.</summary>
    public bool IsAllowed =>
        (approvals.Trusts(project.Folder) && project.Foreign.TrueForAll(part => part.Risk is null)) || HasApprovedBytes;

    public bool HasApprovedBytes
    {
        get
        {
            var hashes = approvals.HashesOf(folder);
            if (hashes.Count == 0)
                return false;

            // An approval from before a file was trusted is for all the files, that one too.
            var whole = project.Foreign.Select(part => (pathThere(part.Path), part.Digest));
            return hashes.Contains(Hash) || (!project.Foreign.Exists(HasMoved) && hashes.Contains(Project.HashOf(whole)));
        }
    }

    /// <summary>
    /// The files that are not as they were last allowed; null if that is not known. One that has gone is not among them.
    /// </summary>
    public List<SnapshotPart>? Changed =>
        approvals.HashesOf(folder).Count > 0 && approvals.LastReviewOf(folder) is { } last
            ?
            [
                .. NotAlwaysTrusted.Where(part =>
                    HasMoved(part) || last.Files.GetValueOrDefault(pathThere(part.Path)) != part.Digest
                ),
            ]
            : null;

    private IEnumerable<SnapshotPart> NotAlwaysTrusted => project.Foreign.Where(part => !AlwaysTrusts(part));

    public bool AlwaysTrusts(SnapshotPart part) => part.Risk is null && PlaceWhenTrusted(part) is not null && !HasMoved(part);

    public bool HasMoved(SnapshotPart part) => PlaceWhenTrusted(part) is { } place && place != PlaceOf(part);

    /// <summary>Approves the files as they are. With no main checkout, any worktree approves them for the others too.</summary>
    public void Allow(KeptReview review) =>
        approvals.Together(() =>
        {
            var files = review.Files.ToDictionary(file => pathThere(file.Key), file => file.Value);
            approvals.Allow(folder, Hash, review with { Files = files });
            if (folder == project.Folder && project.Worktree is { MainRoot: null } worktree)
                new ApprovalCheck(project, approvals, worktree.InMain).Allow(review);
        });

    private string PlaceOf(SnapshotPart part) => pathThere(Files.PlaceOf(part.Path));

    private string? PlaceWhenTrusted(SnapshotPart part) => approvals.PlaceWhenTrusted(folder, pathThere(part.Path));
}
