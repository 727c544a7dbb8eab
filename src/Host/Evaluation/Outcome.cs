using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>What a variable comes to after one statement of a definition.</summary>
/// <param name="Value">Null for undefined. If something is missing, it is the value underneath.</param>
/// <param name="Patch">What leads there from the value underneath; null if the variable stays as it is.</param>
internal sealed record Outcome(string? Value, VariablePatch? Patch)
{
    /// <summary>Whether a secret went into it.</summary>
    public bool IsSecret { get; init; }

    /// <summary>Whether a store was needed for it.</summary>
    public bool NeedsStore { get; init; }

    /// <summary>What keeps the statement from applying.</summary>
    public List<MissingValue> Missing { get; init; } = [];

    /// <summary>Null if the value is the one underneath.</summary>
    public Place? Place => Patch is { Keeping: Keeping.None } ? Patch.Place : null;
}

/// <summary>What a definition comes to in one environment.</summary>
/// <param name="Outcomes">For each variable that was asked for, sorted by name.</param>
/// <param name="OutsideNames">The variables whose values underneath it has read.</param>
internal sealed record Evaluated(Dictionary<string, Outcome> Outcomes, List<MissingValue> Missing, List<string> OutsideNames)
{
    /// <summary>Sorted by name.</summary>
    public List<VariablePatch> Patches => [.. Outcomes.Values.Select(outcome => outcome.Patch).OfType<VariablePatch>()];

    /// <summary>The environment that it makes of the one underneath.</summary>
    public Dictionary<string, string> Over(IReadOnlyDictionary<string, string> underneath)
    {
        var environment = new Dictionary<string, string>(underneath);
        foreach (var (name, outcome) in Outcomes)
            environment.Assign(name, outcome.Value);
        return environment;
    }
}
