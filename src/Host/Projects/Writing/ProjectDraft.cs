using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Projects;

/// <summary>A project's own files, while a command changes them. Nothing is written.</summary>
internal sealed class ProjectDraft(Project project, PortablePaths paths, Func<string, VariableType> typeOf)
{
    private readonly Dictionary<string, SnapshotEditor> editors = [];

    /// <summary>As it is before the change.</summary>
    public Project Project => project;

    /// <summary>The key services that are allowed with the change.</summary>
    public List<string> Services { get; } = [];

    /// <summary>Opens one stage of one of the files, which is made if need be. With no key, it opens the rest.</summary>
    public SnapshotEditor Edit(ProjectFile file, string? stageKey)
    {
        if (stageKey is null)
            return Edit(file);

        var stage = Edit(file).OpenStage(stageKey);
        if (file == ProjectFile.Shared || !StageJson.IsName(stageKey) || project.StageNames.Contains(stageKey))
            return stage;

        // They would come back without the rest of that stage.
        if (project.JsonOf(file, stageKey) is not null)
            throw new FailureException(
                $"{project.Name} has no stage {stageKey} any more, but {file.Words()} still has values for it",
                "Move or delete them first: ep project edit" + file.Option()
            );
        stage.SetFlag(StageJson.OwnKey);
        return stage;
    }

    /// <summary>Opens one of the files. From now on, it is to be written.</summary>
    public SnapshotEditor Edit(ProjectFile chosen)
    {
        var path = project.FileOf(chosen);
        if (editors.TryGetValue(path, out var editor))
            return editor;

        var file = SnapshotJson.FileAt(path);
        var root = OriginalOf(path) is { } content ? file.Parse(content, root => root) : new JsonObject();
        editor = new SnapshotEditor(new SnapshotJson(root, paths), typeOf);
        file.Explain(editor.MakePortable);
        return editors[path] = editor;
    }

    /// <summary>The new bytes of each file that changes, by its path; null for one that goes.</summary>
    public Dictionary<string, byte[]?> Contents()
    {
        var contents = new Dictionary<string, byte[]?>();
        foreach (var (path, editor) in editors)
        {
            // In the shared file, even an empty stage declares its name.
            if (path != project.SharedFile)
                editor.DropEmptyStages();
            var original = OriginalOf(path);
            var saysNothing = editor.Json.IsEmpty && UnknownKeys.In(editor.Json).Count == 0 && !JsonFile.HasComments(original);
            var goes = saysNothing && path != project.SharedFile && Files.ReadLink(path) is null;
            contents[path] = goes ? null : JsonFile.Rewrite(original, editor.Json.Root);
        }

        return contents;
    }

    /// <summary>A fault in the shared file ends the reading before the private part.</summary>
    private byte[]? OriginalOf(string path)
    {
        var content = project.PartAt(path)?.Content ?? ProjectWriter.ReadIfPresent(path);
        return content is null || TextFile.IsBlank(content) ? null : content;
    }
}
