using Envprobe.Host.Layers;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>A layer that is yet to be applied.</summary>
internal record LayerPlan(LayerSource Source, List<Proposal> Proposals)
{
    public Declarations Declarations { get; init; } = Declarations.None;

    public Relations Relations { get; init; } = Relations.None;

    public Loading Loading { get; init; } = Loading.Named;

    /// <summary>Whether it takes other layers out, or goes beneath some. Its proposals then tell only a part.</summary>
    public bool ChangesLayers { get; init; }

    public bool IsEmpty => Proposals.Count == 0 && Declarations.IsEmpty && Relations.IsEmpty;

    /// <param name="proposals">Those of its changes that the shell can hold.</param>
    public void LoadInto(Journal journal, List<Proposal> proposals)
    {
        var (going, place) = Succession.For(journal, Source, Relations, Loading);
        journal.Unload(going);
        if (IsEmpty)
            return;

        var layer = place is null
            ? journal.Load(Source, proposals, Declarations)
            : journal.LoadBeneath(place, Source, proposals.ConvertAll(proposal => proposal.Patch), Declarations);
        if (layer is null)
            return;

        (layer.Relations, layer.IsOnlyRequired) = (Relations, Loading.IsOnlyRequired);
        journal.Replay(journal.SettleFamilies());
    }
}

/// <summary>The same for a snapshot or project, with all that its evaluation has found.</summary>
/// <param name="Definition">With the results of its scripts in their places.</param>
internal sealed record EvaluatedLayer(Definition Definition, List<Proposal> Proposals) : LayerPlan(Definition.Source, Proposals)
{
    /// <summary>What the user has yet to give or to mend; null if nothing.</summary>
    public required MissingValues? Missing { get; init; }

    public required List<StoreFailure> StoreFailures { get; init; }

    /// <summary>The declarations whose types are not installed, or have failed.</summary>
    public required List<Declaration> WithoutTypes { get; init; }

    /// <summary>The variables whose values underneath went into it, or were checked for it.</summary>
    public required List<string> Reads { get; init; }

    /// <summary>The files that its scripts and stores have asked to be called again for.</summary>
    public required List<FileStamp> Watches { get; init; }

    /// <summary>The variables that it undefines, as they are secrets and the user wants none.</summary>
    public required List<string> LeftOut { get; init; }

    /// <summary>
    /// A declaration is about the value that wins in the end. So what it has refused here is no longer missing if a later layer
    /// has the last word on that variable, unless this one needs it to build others.
    /// </summary>
    public EvaluatedLayer SettledBy(Predicate<MissingValue> hasLastWord)
    {
        bool IsSettled(MissingValue value) =>
            value is { Reason: MissingReason.Required or MissingReason.Unfit, Waiting: [] } && hasLastWord(value);
        return Missing is null ? this : this with { Missing = MissingValues.Of(Missing.Values.FindAll(one => !IsSettled(one))) };
    }

    /// <summary>Whether this layer replaces an earlier one's refused value, or has itself judged the same value.</summary>
    public bool HasLastWordOn(MissingValue earlier)
    {
        var name = earlier.Name;
        if (Proposals.Exists(one => one.Name == name) && Definition.Has(name) && Definition.LastStatementOf(name).IsReplacing)
            return true;
        return earlier.IsFromBeneath && (Definition.Has(name) || Declarations.Of(name) is not null);
    }
}

/// <param name="Without">What a layer has to do without, in words.</param>
internal sealed record StoreFailure(string Without, string Cause)
{
    /// <summary>The values that the stores should have given. There are none for a pipe.</summary>
    public List<MissingValue> Values { get; init; } = [];

    public string Warning(string layer, string retry) => $"{layer} applies without {Without}: {Cause}. To try again: {retry}";
}
