using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>A patch together with what it does to the present value.</summary>
internal sealed class Proposal
{
    private Proposal(Variable variable, VariablePatch patch, Change change)
    {
        Variable = variable;
        Patch = patch;
        Change = change;
    }

    public Variable Variable { get; }

    public VariablePatch Patch { get; }

    public Change Change { get; }

    public string Name => Change.Name;

    public VariableType Type => Patch.TypeFor(Variable.Type);

    public bool ChangesAnything => Change.Before != Change.After;

    public List<Difference> Differences => field ??= Difference.AllOf(Change, Patch.Patch, Type);

    /// <summary>Masks the secrets in one of the entries or lines of its two values.</summary>
    public Func<string, string> MaskEntry => field ??= Variable.Secrets.ForEntriesOf(Change.Before, Change.After);

    /// <summary>Whether saving it would put a secret in clear into a file.</summary>
    public bool WritesSecret => Patch.From is null && Patch.Texts().Any(IsSecret);

    public static Proposal ToApply(Variable variable, VariablePatch patch, string? value)
    {
        var change = new Change(variable.Name, value, patch.Apply(variable.Type, value));
        return new Proposal(variable, patch, change);
    }

    /// <param name="change">What happened to it. The two values must differ.</param>
    /// <param name="sideOf">Where an entry was put, for when the values do not tell.</param>
    public static Proposal Describing(Variable variable, Change change, Func<string, ListSide?>? sideOf = null)
    {
        var type = ListEvidence.TypeFor(variable.Type, change.Before, change.After);
        Patch? patch = type is ListType list ? EmptyEntryMarker.Read(list, change) : null;
        patch ??= type.Diff(change.Before, change.After, sideOf ?? (_ => null))!;
        return new Proposal(variable, VariablePatch.Of(change.Name, patch, type), change);
    }

    /// <summary>A change to exactly this value, which the user can still accept entry by entry.</summary>
    public static Proposal Setting(Variable variable, string? before, string? after)
    {
        if (before == after)
            return ToApply(variable, new VariablePatch(variable.Name, new Assignment(after)), before);
        return Describing(variable, new Change(variable.Name, before, after));
    }

    /// <summary>The same patch, starting from another value.</summary>
    public Proposal From(string? value) => value == Change.Before ? this : ToApply(Variable, Patch, value);

    /// <summary>One patch that does what an earlier one does, and then this.</summary>
    public VariablePatch After(VariablePatch? earlier)
    {
        if (earlier?.From is { } reference && Patch.Patch is ListPatch)
            throw new FailureException($"{Name} comes from {reference}, and cannot be edited as a list in the same snapshot");
        return earlier is null ? Patch : Patch with { Patch = Type.Merge(earlier.Patch, Patch.Patch, Change.Before) };
    }

    /// <param name="text">Its new value, or an entry of either value.</param>
    public bool IsSecret(string text) => MaskEntry(text) != text;

    /// <summary>
    /// A list of which no old entry is left was replaced. As edits, it would name these entries, and keep those of another shell.
    /// </summary>
    public Proposal WholeIfReplaced()
    {
        if (Patch.Patch is not ListPatch || Type is not ListType list || string.IsNullOrEmpty(Change.After))
            return this;

        var old = list.InEffect(Change.Before);
        return old.Count == 0 || old.Intersect(list.Parse(Change.After)).Any() ? this : AsWhole();
    }

    public Proposal AsWhole() => new(Variable, Patch with { Patch = new Assignment(Change.After) }, Change);

    /// <summary>The same change, to a variable of which more is known.</summary>
    public Proposal Of(Variable variable) => new(variable, Patch, Change);

    public Proposal AsSecret() => new(Variable, Patch with { IsSecret = true }, Change);

    /// <summary>The same change, as one to the value that a store keeps.</summary>
    public Proposal KeptIn(string reference) =>
        new(Variable, new VariablePatch(Name, new Assignment(Change.After)) { From = reference }, Change);

    /// <summary>What is left without some differences; null if that is nothing.</summary>
    public Proposal? Without(List<Difference> declined)
    {
        if (declined.Count == 0)
            return this;
        if (declined.Count == Differences.Count)
            return null;
        var entries = new HashSet<string?>(declined.ConvertAll(difference => difference.Entry));
        var kept = ((ListPatch)Patch.Patch).Edits.Where(edit => !entries.Contains(edit.Entry)).ToList();
        return ToApply(Variable, Patch with { Patch = new ListPatch(kept) }, Change.Before);
    }
}
