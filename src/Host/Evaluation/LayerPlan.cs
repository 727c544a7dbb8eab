using Envprobe.Host.Layers;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>A layer that is yet to be applied.</summary>
internal record LayerPlan(LayerSource Source, List<Proposal> Proposals);

/// <summary>The same for a snapshot or project, with all that its evaluation has found.</summary>
/// <param name="Definition">With the results of its scripts in their places.</param>
internal sealed record EvaluatedLayer(Definition Definition, List<Proposal> Proposals) : LayerPlan(Definition.Source, Proposals)
{
    /// <summary>What the user has yet to give; null if nothing.</summary>
    public required MissingValues? Missing { get; init; }

    public required List<StoreFailure> StoreFailures { get; init; }

    /// <summary>The variables whose values underneath went into it.</summary>
    public required List<string> Reads { get; init; }

    /// <summary>The files that its scripts have asked to run again for.</summary>
    public required List<FileStamp> Watches { get; init; }
}

/// <param name="Without">What a layer has to do without, in words.</param>
internal sealed record StoreFailure(string Without, string Cause)
{
    public string Warning(string layer, string retry) => $"{layer} applies without {Without}: {Cause}. To try again: {retry}";
}
