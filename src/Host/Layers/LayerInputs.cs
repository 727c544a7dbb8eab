namespace Envprobe.Host.Layers;

/// <summary>
/// The values that projects were built from, at one moment. When one of those changes beneath a project, as by an unload, the
/// project has to be evaluated again. An edit on top of it does not count.
/// </summary>
internal sealed class LayerInputs(Journal journal)
{
    private readonly Dictionary<Layer, List<string?>> earlier = journal
        .AllLayers.FindAll(layer => layer.Reads.Count > 0)
        .ToDictionary(layer => layer, layer => ValuesBeneath(layer, journal));

    /// <summary>Gives each variable a history, which tells the user's later edits from the value that was read.</summary>
    public static void Note(Layer layer, List<string> names, Journal journal)
    {
        layer.Reads = names;
        names.ForEach(name => journal.HistoryOf(name));
    }

    public bool HaveChanged(Layer layer) =>
        earlier.TryGetValue(layer, out var values) && !values.SequenceEqual(ValuesBeneath(layer, journal));

    public void MarkOutdatedProjects() =>
        journal.AllLayers.FindAll(HaveChanged).ForEach(layer => layer.Source = layer.Source with { Version = null });

    private static List<string?> ValuesBeneath(Layer layer, Journal journal) =>
        layer.Reads.ConvertAll(name => journal.HistoryOf(name).ValueBeneath(layer));
}
