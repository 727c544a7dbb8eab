using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>A stage that the user can name.</summary>
/// <param name="File">The plain file that it means; null if it is declared.</param>
internal sealed record NamedStage(string Name, string? File, List<Project> Projects);

/// <summary>Finds the stage that a word of the user's means.</summary>
internal sealed class StageNames(Caller caller, Staging staging, TypedPaths paths, SnapshotStore snapshots)
{
    private const string FilePrefix = ".env.";

    /// <summary>The declared stages, and then the files that look like stages and are not included in any case.</summary>
    /// <param name="projects">The outermost first.</param>
    public static List<NamedStage> In(List<Project> projects)
    {
        projects = WithoutDenied(projects);
        var declared = projects.SelectMany(project => project.StageNames).Distinct();
        var stages = declared.Select(name => new NamedStage(name, null, projects.FindAll(one => one.StageNames.Contains(name))));
        return [.. stages.Concat(Enumerable.Reverse(projects).SelectMany(FilesOf)).DistinctBy(stage => stage.Name)];
    }

    /// <summary>A declared name, else <c>.env.NAME</c> of the nearest project that has one, else a file's path.</summary>
    /// <param name="projects">Those of the folder, the outermost first.</param>
    public Stage Require(string word, List<Project> projects) => Find(word, projects) ?? throw Unknown(word, projects);

    /// <summary>The same for <c>project switch</c>, whose word has always been a file or a snapshot.</summary>
    public Stage RequireFileFirst(string word, List<Project> projects) =>
        Declared(word, projects) ?? OfFileOrSnapshot(word, projects) ?? Require(word, projects);

    /// <inheritdoc cref="Require"/>
    /// <returns>Null if there is no such stage.</returns>
    public Stage? Find(string word, List<Project> projects)
    {
        if (word.Length == 0)
            throw new UsageException("the name of the stage is empty");
        if (!StageJson.IsName(word))
            return OfFileOrSnapshot(word, projects);
        if (Declared(word, projects) is { } declared)
            return declared;

        var owner = WithoutDenied(projects).FindLast(project => IsFile(Path.Join(project.Folder, FilePrefix + word)));
        return owner is null ? null : OfTarget(Path.Join(owner.Folder, FilePrefix + word), owner);
    }

    private static bool IsFile(string path) => FileStatus.Of(path) is { IsFolder: false };

    private static List<Project> WithoutDenied(List<Project> projects) =>
        projects.FindAll(project => project.State != ProjectState.Denied);

    private static IEnumerable<NamedStage> FilesOf(Project project)
    {
        foreach (var file in Files.IsReadable(project.Folder) ? Files.List(project.Folder) : [])
        {
            var path = Path.Join(project.Folder, file);
            var isNamedSo = file.StartsWith(FilePrefix, StringComparison.Ordinal) && StageJson.IsName(file[FilePrefix.Length..]);
            if (isNamedSo && IsFile(path) && project.PartAt(path) is null && !ExampleReader.IsNameOfOne(file))
                yield return new NamedStage(file[FilePrefix.Length..], path, [project]);
        }
    }

    private static FailureException Unknown(string word, List<Project> projects)
    {
        var names = string.Join(", ", In(projects).Select(stage => stage.Name));
        var where = projects is [.., var nearest] ? " in " + nearest.Folder : " here";
        return new FailureException(
            StageJson.IsName(word) ? $"there is no stage '{word}'{where}" : $"there is no file or snapshot '{word}'",
            names.Length == 0
                ? "To make one: ep project set --stage NAME VARIABLE=VALUE"
                : $"The stages are: {names}. To go back to the project's own values: ep stage --off"
        );
    }

    /// <summary>A project that is not allowed may declare it too, and could then be missing from the stage.</summary>
    private Stage? Declared(string word, List<Project> projects)
    {
        var declaring = WithoutDenied(projects).FindAll(one => one.StageNames.Contains(word) || one.Fault is not null);
        declaring.ForEach(RequireAllowed);
        return declaring is [var outermost, ..] ? new Stage(word, outermost.Folder) : null;
    }

    /// <summary>In a folder below, the name of a file beside a project's own is enough.</summary>
    private Stage? OfFileOrSnapshot(string word, List<Project> projects)
    {
        var beside = projects.Select(project => Path.GetFullPath(word, project.Folder)).LastOrDefault(IsFile);
        var isHere = IsFile(word) || (!SnapshotStore.IsPath(word) && beside is null && snapshots.Exists(word));
        if ((isHere ? paths.TargetOf(word) : beside) is not { } target || projects is not [.., var nearest])
            return null;
        return OfTarget(target, projects.FindLast(project => Files.IsWithin(target, project.Folder)) ?? nearest);
    }

    private Stage OfTarget(string target, Project owner)
    {
        RequireAllowed(owner);
        return staging.StageOfFile(target, owner);
    }

    private void RequireAllowed(Project project) => project.RequireAllowed(caller.IsHooked ? "ep" : "envprobe");
}
