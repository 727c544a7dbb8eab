using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Makes the user's own changes to a project, and approves those. It never approves anybody else's.</summary>
internal sealed class ProjectWriter(
    ProjectSettings settings,
    ProjectReader reader,
    ProjectWording wording,
    CurrentVariables variables,
    Terminal terminal
)
{
    private const int ReadableByAll = 0b110_100_100;

    /// <summary>One of a project's own files, whatever state the project is in.</summary>
    public static byte[]? ReadIfPresent(string path) =>
        FileStatus.Of(path) is { } status ? UntrustedFile.Read(path, status, takesRisk: true).Bytes : null;

    /// <summary>A repository could otherwise have any of the user's files created or replaced.</summary>
    public void RequireWritable(Project project)
    {
        if (project.LinkToElsewhere() is not { } place || settings.Approvals.HasApprovedLink(project.Folder, place))
            return;

        throw new FailureException(
            $"{project.SharedFile} is a link to {place}, which is not among the project's files",
            Files.Exists(place) ? "To write there, approve the link with 'ep project allow'." : "Remove the link, and try again."
        );
    }

    /// <summary>Changes any of its files, under one lock with the approval.</summary>
    /// <param name="edit">The change. It gets the project as it is under the lock.</param>
    /// <param name="mayBeUnapproved">
    /// Whether the change is also made to a project that does not apply, which then stays so.
    /// </param>
    public ProjectChange Change(string folder, Action<ProjectDraft> edit, bool mayBeUnapproved = false)
    {
        using var held = settings.Snapshots.Lock();
        settings.Approvals.Refresh();
        var (before, after, contents, services) = Plan(folder, edit, mayBeUnapproved);
        var change = new ProjectChange(before, Write(before, after, contents, services));

        // Many repositories ignore .env*, which takes in the shared file.
        var isNew = contents.ContainsKey(after.SharedFile) && before.PartAt(before.SharedFile) is null;
        if (isNew && settings.Git.SurelyIgnores(after.SharedFile))
            terminal.Tell(
                $"git ignores {Project.FileName}, so teammates will not get it. Add this line to .gitignore: !{Project.FileName}"
            );
        return change;
    }

    /// <returns>The project as a change would leave it. Nothing is written.</returns>
    public Project Preview(string folder, Action<ProjectDraft> edit) => Plan(folder, edit, mayBeUnapproved: false).After;

    /// <summary>Puts in a file that the user has edited, unless it could not apply.</summary>
    /// <param name="project">As it was read before that.</param>
    /// <param name="path">One of its own files.</param>
    /// <param name="original">What the user started from; null if there was no file.</param>
    /// <param name="reportAs">The draft, which an error names.</param>
    public void Replace(Project project, string path, byte[]? original, byte[] edited, string reportAs)
    {
        var files = new SnapshotParts(settings.Snapshots, terminal) { TakesRisks = true, TakesPipe = (_, _) => false };
        if (!files.Add(reportAs, edited, settings.PathsOf(project.Folder), isSnapshot: true).Json!.HasFormat)
            throw new FailureException($"{reportAs} has no \"format\"; a project's is {SnapshotJson.PortableFormat}");
        wording.ReadAll(project, [.. files.Parts, .. files.ReadStages().SelectMany(stage => stage.Parts)]);

        using var held = settings.Snapshots.Lock();
        if (!IsSame(original, Files.ReadIfPresent(path)))
            throw new FailureException($"{path} was changed in the meantime", "Run the command again.");

        var contents = new Dictionary<string, byte[]?> { [path] = edited };
        var isFromWhatWasRead = IsSame(original, project.PartAt(path)?.Content);
        Write(
            isFromWhatWasRead ? project : project with { State = ProjectState.Pending },
            reader.Read(project.Folder, contents),
            contents,
            services: []
        );
    }

    private static bool IsSame(byte[]? left, byte[]? right) =>
        left is null || right is null ? left == right : left.AsSpan().SequenceEqual(right);

    /// <summary>Whether a file holds what the user had approved, or is one that the user's change has brought in.</summary>
    private static bool IsUsers(SnapshotPart part, Project before)
    {
        var wasLookedFor = before.Seen.Exists(seen => seen.Path == part.Path);
        return !wasLookedFor || IsSame(part.Content, before.PartAt(part.Path)?.Content);
    }

    private (Project Before, Project After, Dictionary<string, byte[]?> Contents, List<string> Services) Plan(
        string folder,
        Action<ProjectDraft> edit,
        bool mayBeUnapproved
    )
    {
        var before = reader.Read(folder);
        if (!mayBeUnapproved)
            before.RequireAllowed();

        var draft = new ProjectDraft(before, settings.PathsOf(folder), variables.TypeOf);
        SnapshotJson.FileAt(before.SharedFile).Explain(() => edit(draft));
        var contents = draft.Contents();
        var after = reader.Read(folder, contents);
        if (!mayBeUnapproved)
            RequireApplicable(after, before);
        return (before, after, contents, draft.Services);
    }

    private void RequireApplicable(Project project, Project before)
    {
        var faultsOfStages = project.Stages.Select(stage => stage.Fault).Except(before.Stages.Select(stage => stage.Fault));
        if ((project.Fault ?? faultsOfStages.OfType<string>().FirstOrDefault()) is { } fault)
            throw new FailureException(fault, "Nothing was changed.");
        wording.ReadAll(project, project.AllParts);
    }

    /// <summary>The approval comes first, so that no other shell finds the new files pending.</summary>
    private Project Write(Project before, Project after, Dictionary<string, byte[]?> contents, List<string> services)
    {
        if (contents.ContainsKey(after.SharedFile))
            RequireWritable(after);

        // A value that moves from one file to the other is then in both for a moment, and never in neither.
        using var pending = new PendingFiles();
        foreach (var (path, content) in contents.OrderBy(file => file.Key != after.SharedFile))
        {
            int? permissions = path == after.SharedFile ? FileStatus.Of(path)?.Permissions ?? ReadableByAll : null;
            new JsonFile(path) { Permissions = permissions }.Prepare(content, pending);
        }

        settings.Approvals.Together(() =>
        {
            after = ApprovedIfOwn(before, after, contents);
            settings.Approvals.AllowServices(after.Folder, services);
            foreach (var path in contents.Keys.Where(path => after.IsPrivate(path) && contents[path] is not null))
            {
                if (!Files.Exists(path))
                    settings.Approvals.Identify(after.OwnerOf(path));
            }
        });
        pending.Commit();

        // On some file systems every new file can be written by anybody, which no trusted tree covers.
        var isRisky = contents.Keys.Any(path => FileStatus.Of(path) is { } status && UntrustedFile.RiskOf(status) is not null);
        return isRisky ? ApprovedIfOwn(before, reader.Read(after.Folder), contents) : after;
    }

    private Project ApprovedIfOwn(Project before, Project after, Dictionary<string, byte[]?> contents)
    {
        var check = new ApprovalCheck(after, settings.Approvals);
        bool IsOwn(SnapshotPart part) =>
            contents.TryGetValue(part.Path, out var written)
                ? IsSame(part.Content, written)
                : IsUsers(part, before) || check.AlwaysTrusts(part);
        // Bytes that were allowed earlier are allowed again, or the next review would compare with the wrong ones.
        var needsApproval = after.State == ProjectState.Pending
            || (after.State == ProjectState.Allowed && check is { HasApprovedBytes: true, Changed: [_, ..] });
        if (before.State != ProjectState.Allowed || !needsApproval || !after.Foreign.TrueForAll(IsOwn))
            return after;

        check.Allow(wording.ToKeep(after));
        return after with { State = ProjectState.Allowed };
    }
}

/// <summary>A project just before and just after a command has changed it.</summary>
internal sealed record ProjectChange(Project Before, Project After);
