using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Makes the user's own changes to a project, and approves those. It never approves anybody else's.</summary>
internal sealed class ProjectWriter(ProjectFinder finder, ProjectReview review, CurrentVariables variables, Terminal terminal)
{
    private const int ReadableByAll = 0b110_100_100;

    private DefinitionReader Reader => new(variables.TypeOf, terminal: null);

    /// <summary>Fails for a project whose files the user has not approved as they are.</summary>
    public static void RequireAllowed(Project project)
    {
        if (project.Fault is { } fault)
            throw new FailureException(fault, "'ep project edit' opens the project's file.");
        if (project.State != ProjectState.Allowed)
            throw new FailureException(
                $"{project.SharedFile} is not allowed as it is now",
                "Read it with 'ep project show', then 'ep project allow'."
            );
    }

    public string FileOf(Project project, bool isPrivate) =>
        isPrivate ? finder.PrivateFileOf(project.Folder) : project.SharedFile;

    /// <param name="project">As it was read before the user's command. Its file must still be that.</param>
    /// <param name="isPrivate">Which of its two files.</param>
    /// <param name="edit">The change.</param>
    /// <param name="refusesCycles">For a change that writes references.</param>
    /// <returns>The project as it is then.</returns>
    public Project Edit(Project project, bool isPrivate, Action<SnapshotJson> edit, bool refusesCycles = false)
    {
        var path = FileOf(project, isPrivate);
        var file = new JsonFile(path, terminal)
        {
            NewestFormat = SnapshotJson.ReferringFormat,
            Permissions = PermissionsOf(path, isPrivate),
            CheckOriginal = present => RequireUnchanged(path, project.PartAt(path)?.Content, present),
        };
        var paths = finder.PathsOf(project.Folder);
        Files.CreateFolder(finder.ConfigFolder);
        file.Update(
            finder.ConfigFolder,
            root =>
            {
                var json = new SnapshotJson(root, paths);
                json.MakePortable(variables.TypeOf);
                edit(json);
                if (refusesCycles)
                    RequireNoCycle(project, isPrivate, new SnapshotPart(path, [], json));
            },
            isNeedless: root => isPrivate && new SnapshotJson(root, paths).IsEmpty
        );
        return ApproveOwn(project, path, file.Written);
    }

    public List<VariablePatch> PatchesOf(Project project, bool isPrivate)
    {
        var path = FileOf(project, isPrivate);
        return SnapshotJson.FileAt(path, terminal).Explain(() => project.PartAt(path)?.Json?.Read(variables.TypeOf) ?? []);
    }

    /// <summary>The variables that are assigned after one of the project's own two files, each with the file that wins.</summary>
    public Dictionary<string, string> Overridden(Project project, bool isPrivate)
    {
        var later = project.Parts.SkipWhile(part => part.Path != FileOf(project, isPrivate)).Skip(1).ToList();
        if (!isPrivate && project.PartAt(project.SharedFile) is null)
            later = project.Parts;
        var files = new Dictionary<string, string>();
        foreach (var step in StepsOf(project, later).Where(step => !step.BuildsOnPrevious))
            files[step.Name] = step.File.Path;
        return files;
    }

    /// <summary>The variables that the shared files leave to each user to give, as with <c>${NAME:?hint}</c>.</summary>
    public IEnumerable<string> Required(Project project)
    {
        var references = StepsOf(project, project.Foreign).SelectMany(step => step.References);
        return references.Where(reference => reference.IsRequired).Select(reference => reference.Name);
    }

    /// <summary>
    /// Taking out what the file itself puts in drops that line. The opposite edit would hurt those who have it anyway.
    /// </summary>
    public Project Merge(Project project, bool isPrivate, List<Proposal> changes)
    {
        var earlier = PatchesOf(project, isPrivate).ToDictionary(patch => patch.Name);
        var merged = changes.Select(change => Merged(earlier.GetValueOrDefault(change.Name), change));
        var written = merged.OfType<VariablePatch>().ToList();
        return Edit(project, isPrivate, json => json.Edit([.. changes.Select(change => change.Name)], written, variables.TypeOf));
    }

    /// <summary>Puts in a file that the user has edited.</summary>
    /// <param name="project">As it was read before that.</param>
    /// <param name="isPrivate">Which of its two files.</param>
    /// <param name="original">What the user started from; null if there was no file.</param>
    /// <param name="edited">The new content.</param>
    public void Replace(Project project, bool isPrivate, byte[]? original, byte[] edited)
    {
        var path = FileOf(project, isPrivate);
        Files.CreateFolder(Path.GetDirectoryName(path)!);
        using (finder.Store.Lock())
        {
            RequireUnchanged(path, original, Files.ReadIfPresent(path));
            Files.Replace(path, edited, durable: true, permissions: PermissionsOf(path, isPrivate));
        }
        if (IsSame(original, project.PartAt(path)?.Content))
            ApproveOwn(project, path, edited);
    }

    /// <summary>Fails unless the bytes, and all that they include, could be applied.</summary>
    public void Check(Project project, string reportAs, byte[] content)
    {
        var reader = new SnapshotParts(finder.Store, terminal);
        var json = reader.Add(reportAs, content, finder.PathsOf(project.Folder), isSnapshot: true).Json!;
        if (!json.HasFormat)
            throw new FailureException($"{reportAs} has no \"format\"; a project's is {SnapshotJson.PortableFormat}");
        review.PatchesOf(project, reader.Parts);
    }

    /// <summary>Fails unless the project could include it.</summary>
    public void Check(Project project, Include include)
    {
        if (include.IsFile && !include.IsOptional && !Files.Exists(include.Target))
            throw Files.Failure("read", include.Target);
        var reader = new SnapshotParts(finder.Store, terminal);
        reader.Add(include, includedBy: project.Folder);
        if (reader.Seen.Exists(seen => seen.Path == project.SharedFile))
            throw new FailureException($"{project.SharedFile} would include itself");
        review.PatchesOf(project, reader.Parts);
    }

    private static int? PermissionsOf(string path, bool isPrivate) =>
        isPrivate ? null : FileStatus.Of(path)?.Permissions ?? ReadableByAll;

    private static bool IsSame(byte[]? left, byte[]? right) =>
        left is null || right is null ? left == right : left.AsSpan().SequenceEqual(right);

    /// <returns>Null if nothing is left to say of the variable.</returns>
    private static VariablePatch? Merged(VariablePatch? earlier, Proposal change)
    {
        if (earlier is not null && change.Change.After is null)
            return null;
        var merged = change.After(earlier);
        if (earlier?.Patch is not ListPatch before || merged.Patch is not ListPatch list)
            return merged;
        var added = before.Edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry).ToHashSet();
        var edits = list.Edits.Where(edit => edit.Action != ListAction.Remove || !added.Contains(edit.Entry)).ToList();
        return edits.Count == 0 ? null : merged with { Patch = new ListPatch(edits) };
    }

    private static void RequireUnchanged(string path, byte[]? expected, byte[]? present)
    {
        if (!IsSame(expected, present))
            throw new FailureException($"{path} was changed in the meantime");
    }

    /// <summary>
    /// Whether a file holds what the user wrote or had approved, or is one that the user's change has brought in.
    /// </summary>
    private static bool IsUsers(SnapshotPart part, Project before, string writtenPath, byte[]? written)
    {
        if (part.Path == writtenPath)
            return IsSame(part.Content, written);
        var wasLookedFor = before.Seen.Exists(seen => seen.Path == part.Path);
        return !wasLookedFor || IsSame(part.Content, before.PartAt(part.Path)?.Content);
    }

    private IEnumerable<DefinitionStep> StepsOf(Project project, List<SnapshotPart> parts) =>
        parts.SelectMany(part => project.ReadDefinition(Reader, [part]).Steps);

    private void RequireNoCycle(Project project, bool isPrivate, SnapshotPart edited)
    {
        var parts = project.Parts.ConvertAll(part => part.Path == edited.Path ? edited : part);
        if (!parts.Contains(edited))
            parts.Insert(isPrivate ? parts.Count : 0, edited);
        project.ReadDefinition(Reader, parts);
    }

    private Project ApproveOwn(Project before, string path, byte[]? written)
    {
        var after = finder.Read(before.Folder);
        var needsApproval = before.State == ProjectState.Allowed && after.State == ProjectState.Pending;
        if (!needsApproval || !after.Foreign.TrueForAll(part => IsUsers(part, before, path, written)))
            return after;
        finder.Approvals.Allow(after.Folder, after.ApprovalHash, review.LinesOf(after, after.Foreign));
        return after with { State = ProjectState.Allowed };
    }
}
