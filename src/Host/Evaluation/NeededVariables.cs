using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>Which variables of each layer go into the chosen ones. It works back from the last layer.</summary>
internal sealed class NeededVariables
{
    private readonly List<NeededOfLayer> layers = [];

    /// <param name="definitions">In the order in which they apply.</param>
    public NeededVariables(ChosenNames chosen, List<Definition> definitions)
    {
        HashSet<string> settled = [];
        HashSet<string> read = [];
        var needsAll = false;
        foreach (var definition in Enumerable.Reverse(definitions))
        {
            var (settledLater, readLater) = (settled, read);
            bool IsNeeded(string name) => readLater.Contains(name) || (chosen.Has(name) && !settledLater.Contains(name));
            var winners = definition.Variables.FindAll(IsNeeded);
            var inputs = definition.InOrderOfEvaluation(winners);
            settled = [.. settled, .. winners];
            read = [.. read.Except(winners), .. inputs.SelectMany(NamesReadFromBeneath)];

            // A script may read any variable, and set any. So may a pipe.
            var isStillOpen = read.Count > 0 || chosen.HasPatterns || !settled.IsSupersetOf(chosen.Names);
            var beforeScripts = definition.Statements[..(definition.Scripts.LastOrDefault()?.Position ?? 0)];
            needsAll |= definition.Scripts.Count > 0 && (isStillOpen || inputs.Intersect(beforeScripts).Any());
            needsAll |= definition.Parts.Exists(part => part.IsPipe);
            layers.Add(new NeededOfLayer(definition.Source, needsAll ? null : IsNeeded));
        }
    }

    /// <returns>Takes a variable's name. It is null if all of that layer are needed.</returns>
    public Predicate<string>? Of(LayerSource source)
    {
        var same = layers.FindAll(layer => layer.Source == source);
        var needsAll = same.Count == 0 || same.Exists(layer => layer.IsNeeded is null);
        return needsAll ? null : name => same.Exists(layer => layer.IsNeeded!(name));
    }

    private static IEnumerable<string> NamesReadFromBeneath(Statement statement)
    {
        var names = statement.Sources.Keys.Where(name => statement.Sources[name] is null);
        return statement is { BuildsOnPrevious: true, Previous: null } ? names.Append(statement.Name) : names;
    }

    private sealed record NeededOfLayer(LayerSource Source, Predicate<string>? IsNeeded);
}
