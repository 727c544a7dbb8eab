using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>
/// A project notes the hash of an .envrc that it was made of. The note is in its file, as a teammate who still uses direnv may
/// edit that .envrc.
/// </summary>
internal static class ImportedFiles
{
    private const int HashLength = 12;

    /// <param name="content">Null if the project runs the file from now on, and so has no copy that could be out of date.</param>
    public static void Note(SnapshotEditor editor, string path, byte[]? content)
    {
        var root = editor.Json.Root;
        var notes = root.Find(SnapshotJson.ImportedKey) as JsonObject ?? new JsonObject();
        if (content is null)
            notes.Remove(Path.GetFileName(path));
        else
            notes[Path.GetFileName(path)] = HashOf(content);

        if (notes.Names.Count == 0)
            root.Remove(SnapshotJson.ImportedKey);
        else
            root[SnapshotJson.ImportedKey] = notes;
    }

    /// <returns>A line for each file that has been edited since its import.</returns>
    public static IEnumerable<string> Reminders(Project project, TypedPaths paths)
    {
        foreach (var file in project.OwnFiles)
        {
            var notes = project.JsonOf(file, stageKey: null)?.Root.Find(SnapshotJson.ImportedKey) as JsonObject;
            foreach (var name in (notes?.Names ?? []).Where(name => !name.Contains('/') && Quoting.IsPrintable(name)))
            {
                var path = Path.Join(project.Folder, name);
                if (PresentHashOf(path) is not { } hash || (notes![name] as JsonString)?.Value == hash)
                    continue;

                yield return $"{name} has changed since its import. To import it again: ep project import {paths.Typed(path)}";
            }
        }
    }

    private static string? PresentHashOf(string path)
    {
        try
        {
            return ProjectWriter.ReadIfPresent(path) is { } content ? HashOf(content) : null;
        }
        catch (FailureException)
        {
            // The project does not need it.
            return null;
        }
    }

    /// <summary>git may give another clone other line endings.</summary>
    private static string HashOf(byte[] content) =>
        Sha256.Of(RawText.Encode(RawText.Decode(content).Replace("\r\n", "\n")))[..HashLength];
}
