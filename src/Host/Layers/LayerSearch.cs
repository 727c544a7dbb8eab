using Envprobe.Host.Platform;

namespace Envprobe.Host.Layers;

/// <summary>Finds the layers that the user means.</summary>
internal static class LayerSearch
{
    /// <summary>By a snapshot's name, else by the file that the word leads to, else by the word as it was typed then.</summary>
    public static List<Layer> Named(string word, List<Layer> layers, WorkingFolder workingFolder)
    {
        var path = workingFolder.TryAbsolute(word);
        Predicate<Layer>[] ways =
        [
            layer => layer.Source.Path is null && layer.Name == word,
            layer => path is not null && layer.Source.Path == path,
            layer => layer.Source.IsProject && path is not null && layer.Source.Path == Files.RealPath(path),
            layer => layer.Name == word,
        ];
        if (ways.Select(layers.FindAll).FirstOrDefault(found => found.Count > 0) is { } named)
            return named;

        var isStage = layers.Exists(layer => layer.Source.Stage is { } stage && (stage.Name == word || stage.Target == path));
        throw new FailureException(
            $"'{word}' is not loaded in this shell",
            isStage
                ? "It is a project's stage. To end that: ep stage --off"
                : "'ep status' shows what is. To take back what you did here yourself, use 'ep undo'."
        );
    }

    /// <summary>The snapshots that <c>switch</c> replaces.</summary>
    public static List<Layer> InSameFolder(LayerSource source, List<Layer> layers) =>
        layers.FindAll(layer => layer.Source.IsSnapshot && FolderOf(layer.Source) == FolderOf(source));

    /// <summary>
    /// As the user knows them: a snapshot or file that was applied several times is one layer, at its last place.
    /// </summary>
    public static List<List<Layer>> Grouped(List<Layer> layers)
    {
        var groups = layers.GroupBy(layer => (layer.Source.IsSnapshot ? "snapshot " : "") + layer.Source.PathOrName);
        return [.. groups.Select(group => group.ToList()).OrderBy(group => group[^1].Number)];
    }

    private static string? FolderOf(LayerSource source) => Path.GetDirectoryName(source.PathOrName);
}
