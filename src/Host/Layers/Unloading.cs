using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>
/// Takes layers out by telling each variable's history again without them: from the value before the first, through
/// the other layers and the user's edits between them, to now. With no edits this is exact, in any order.
/// </summary>
internal static class Unloading
{
    /// <summary>The layers that remain, and the new values of the variables that the others had touched.</summary>
    public static (List<Layer> Remaining, List<Change> InShell, List<Change> InBaseline) Unload(
        Predicate<Layer> goes,
        IReadOnlyList<Layer> layers,
        IReadOnlyDictionary<string, string> shell,
        IReadOnlyDictionary<string, string> baseline,
        Func<string, VariableType> typeOf
    ) => Retell(goes, inserted: null, layers, shell, baseline, typeOf);

    /// <summary>
    /// The same, for a layer that gets other patches. It keeps its place, and so stays below all that came later.
    /// </summary>
    public static (List<Layer> Remaining, List<Change> InShell, List<Change> InBaseline) Replace(
        Layer old,
        (LayerSource Source, List<VariablePatch> Patches) replacement,
        IReadOnlyList<Layer> layers,
        IReadOnlyDictionary<string, string> shell,
        IReadOnlyDictionary<string, string> baseline,
        Func<string, VariableType> typeOf
    )
    {
        // It goes in just after the old one, as a layer that has so far done nothing.
        var later = layers.SkipWhile(layer => layer != old).Skip(1).ToList();
        var variables = replacement.Patches.ConvertAll(patch => new LayerVariable(
            patch,
            NoChangeAfter(old, later, patch.Name, shell, variable => variable?.InShell),
            NoChangeAfter(old, later, patch.Name, baseline, variable => variable?.InBaseline)
        ));
        var inserted = new Layer(old.Number, replacement.Source, variables);
        return Retell(
            layer => layer == old,
            inserted,
            [.. layers.SkipLast(later.Count), inserted, .. later],
            shell,
            baseline,
            typeOf
        );
    }

    private static Change NoChangeAfter(
        Layer layer,
        List<Layer> later,
        string name,
        IReadOnlyDictionary<string, string> now,
        Func<LayerVariable?, Change?> changeOf
    )
    {
        var next = later.Select(one => changeOf(one.Find(name))).FirstOrDefault(change => change is not null);
        var value = next is null ? now.GetValueOrDefault(name) : next.Before;
        if (changeOf(layer.Find(name)) is { } own)
            value = own.After;
        return new Change(name, value, value);
    }

    private static (List<Layer> Remaining, List<Change> InShell, List<Change> InBaseline) Retell(
        Predicate<Layer> goes,
        Layer? inserted,
        IReadOnlyList<Layer> layers,
        IReadOnlyDictionary<string, string> shell,
        IReadOnlyDictionary<string, string> baseline,
        Func<string, VariableType> typeOf
    )
    {
        var inShell = new Retelling(typeOf);
        var inBaseline = new Retelling(typeOf);
        var remaining = new List<Layer>();
        foreach (var layer in layers)
        {
            var layerGoes = goes(layer);
            var isNew = ReferenceEquals(layer, inserted);
            var kept = new List<LayerVariable>();
            foreach (var variable in layer.Variables)
            {
                var goesWithSave = SavedChanges.TakerOf(layer, variable.Name, layers) is { } save && goes(save);
                var isKept = !layerGoes && !goesWithSave;
                var retold = new LayerVariable(
                    variable.Patch,
                    inShell.Retell(variable.Patch, variable.InShell, isKept, isNew),
                    variable.InBaseline is null ? null : inBaseline.Retell(variable.Patch, variable.InBaseline, isKept, isNew)
                );
                if (isKept)
                    kept.Add(retold);
            }

            var wasEmptied = kept.Count == 0 && layer.Variables.Count > 0;
            if (!layerGoes && !wasEmptied)
                remaining.Add(kept.SequenceEqual(layer.Variables) ? layer : layer with { Variables = kept });
        }
        return (remaining, inShell.UpTo(shell), inBaseline.UpTo(baseline));
    }

    private sealed class Retelling(Func<string, VariableType> typeOf)
    {
        private readonly Dictionary<string, Point> points = [];

        /// <returns>What the layer would have done in the new history.</returns>
        public Change Retell(VariablePatch patch, Change original, bool isKept, bool isNew)
        {
            var hasDiverged = points.TryGetValue(patch.Name, out var point);
            if (isKept && !hasDiverged && !isNew)
                return original;

            var type = patch.TypeFor(typeOf(patch.Name));
            var before = point is null ? original.Before : WithEdits(patch.Name, point, original.Before);
            var after = isKept ? type.Apply(patch.Patch, before) : before;
            points[patch.Name] = new Point(original.After, after, type);
            return new Change(patch.Name, before, after);
        }

        public List<Change> UpTo(IReadOnlyDictionary<string, string> now) =>
            new List<string>(points.Keys).ConvertAll(name => new Change(
                name,
                now.GetValueOrDefault(name),
                WithEdits(name, points[name], now.GetValueOrDefault(name))
            ));

        private static string? WithEdits(string name, Point point, string? edited) =>
            Rebasing.Rebase(new Change(name, point.Actual, edited), point.Retold, _ => point.Type);

        /// <summary>A variable's value after some layer, as it was and as it would have been.</summary>
        private sealed record Point(string? Actual, string? Retold, VariableType Type);
    }
}
