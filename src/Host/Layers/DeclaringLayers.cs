using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>Reads what the layers of a journal declare.</summary>
internal static class DeclaringLayers
{
    /// <param name="layers">Oldest first. Only those that apply count.</param>
    public static Declarations AddUpDeclarations(this List<Layer> layers)
    {
        var sum = Declarations.None;
        foreach (var layer in layers.FindAll(layer => layer.Applies))
            sum = sum.Plus(layer.Declarations);
        return sum;
    }

    /// <summary>
    /// The values that the user has given to declared secrets. They outlast the layer, and so must their masks.
    /// </summary>
    public static List<Change> EditsOfDeclaredSecrets(this Journal journal)
    {
        var edits = new List<Change>();
        foreach (var layer in journal.AllLayers.FindAll(layer => layer.IsOn))
        {
            foreach (var name in layer.Declarations.SecretNames)
            {
                var entries = journal.Histories.GetValueOrDefault(name)?.Entries ?? [];
                var since = entries.FindAll(entry => entry.Time >= layer.Number && entry.Owner?.Source.MovesBaseline != true);
                edits.AddRange(since.ConvertAll(entry => entry.Change));
            }
        }
        return edits;
    }
}
