using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>A value that is needed and not there.</summary>
/// <param name="Hint">What the file says about getting it; empty if nothing.</param>
/// <param name="StoreFailure">The cause, if it should have come from a store.</param>
internal sealed record MissingValue(string Name, string Hint, string? StoreFailure = null)
{
    /// <summary>Whether it only stands under "needs", so that all the variables apply without it.</summary>
    public bool IsOnlyListed { get; init; }
}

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
}

/// <summary>What a definition comes to in one environment.</summary>
/// <param name="Patches">Sorted by name.</param>
/// <param name="Skipped">The variables that stay as they are for that reason.</param>
/// <param name="OutsideNames">The variables whose values underneath it has read.</param>
internal sealed record Evaluated(
    List<VariablePatch> Patches,
    List<MissingValue> Missing,
    List<string> Skipped,
    List<string> OutsideNames
);
