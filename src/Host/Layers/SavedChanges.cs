namespace Envprobe.Host.Layers;

/// <summary>What a file or script did stays in the diff. The next save of that variable takes it over.</summary>
internal static class SavedChanges
{
    /// <returns>The layer of the save that took this change; null if there is none.</returns>
    public static Layer? TakerOf(Layer layer, string variable, IReadOnlyList<Layer> layers)
    {
        if (layer.Source.MovesBaseline)
            return null;
        var later = layers.SkipWhile(other => other.Number <= layer.Number);
        return later.FirstOrDefault(other => other.Source.Origin == LayerOrigin.Save && other.Find(variable) is not null);
    }
}
