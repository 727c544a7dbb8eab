namespace Envprobe.Host.Layers;

/// <summary>
/// What one command did to a shell's layers. It has only those that differ, so that undo leaves alone the layers which
/// have come and gone outside the history.
/// </summary>
internal sealed record LayerChange(List<Layer> Before, List<Layer> After)
{
    public static LayerChange Between(IReadOnlyList<Layer> before, IReadOnlyList<Layer> after) =>
        new([.. before.Where(layer => !after.Contains(layer))], [.. after.Where(layer => !before.Contains(layer))]);

    public LayerChange Reversed() => new(After, Before);

    public List<Layer> RepeatOn(IReadOnlyList<Layer> layers)
    {
        var result = layers.Where(layer => !Has(Before, layer) && !Has(After, layer)).ToList();
        // One that the command only retold does not come back, if it has gone since.
        result.AddRange(After.Where(layer => !Has(Before, layer) || Has(layers, layer)));
        result.Sort((left, right) => left.Number - right.Number);
        return result;
    }

    private static bool Has(IEnumerable<Layer> layers, Layer layer) => layers.Any(one => one.Number == layer.Number);
}
