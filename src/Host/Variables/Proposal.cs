namespace Envprobe.Host.Variables;

internal enum StepKind
{
    Defined,
    Undefined,
    Replaced,
    EntryAdded,
    EntryRemoved,
    EntryMoved,
}

/// <summary>The smallest part of a change that is shown to the user, or that they can accept.</summary>
internal sealed record Step(StepKind Kind, string? Entry = null);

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

    public VariableType Type => Patch.TypeFor(Variable.Type);

    public bool ChangesAnything => Change.Before != Change.After;

    public List<Step> Steps =>
        field ??=
            !ChangesAnything ? []
            : Change.Before is null ? [new(StepKind.Defined)]
            : Change.After is null ? [new(StepKind.Undefined)]
            : Patch.Patch is ListPatch list && EntrySteps(list, (ListType)Type) is [_, ..] steps ? steps
            : [new(StepKind.Replaced)];

    public static Proposal ToApply(Variable variable, VariablePatch patch, string? value) =>
        new(variable, patch, new Change(variable.Name, value, patch.Apply(variable.Type, value)));

    /// <param name="variable">The variable.</param>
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
    public static Proposal Setting(Variable variable, string? before, string? after) =>
        before == after
            ? ToApply(variable, new VariablePatch(variable.Name, new Assignment(after)), before)
            : Describing(variable, new Change(variable.Name, before, after));

    /// <summary>The same patch, starting from another value.</summary>
    public Proposal From(string? value) => value == Change.Before ? this : ToApply(Variable, Patch, value);

    /// <summary>What is left without some steps; null if that is nothing.</summary>
    public Proposal? Without(List<Step> declined)
    {
        if (declined.Count == 0)
            return this;
        if (declined.Count == Steps.Count)
            return null;
        var entries = new HashSet<string?>(declined.ConvertAll(step => step.Entry));
        var kept = ((ListPatch)Patch.Patch).Edits.Where(edit => !entries.Contains(edit.Entry)).ToList();
        return ToApply(Variable, Patch with { Patch = new ListPatch(kept) }, Change.Before);
    }

    private List<Step> EntrySteps(ListPatch patch, ListType type)
    {
        var (before, after) = (type.InEffect(Change.Before), type.InEffect(Change.After));
        var (had, has) = (Alignment.Positions(before), Alignment.Positions(after));
        var reordered = Reordered(before, after, entry =>
            had.GetValueOrDefault(entry)?.Count == has.GetValueOrDefault(entry)?.Count
        );

        List<Step> added = [],
            removed = [],
            moved = [];
        var seen = new HashSet<string>();
        foreach (var edit in patch.Edits)
        {
            if (!seen.Add(edit.Entry))
                continue;
            var growth = (has.GetValueOrDefault(edit.Entry)?.Count ?? 0) - (had.GetValueOrDefault(edit.Entry)?.Count ?? 0);
            if (growth > 0)
                added.Add(new Step(StepKind.EntryAdded, edit.Entry));
            else if (growth < 0)
                removed.Add(new Step(StepKind.EntryRemoved, edit.Entry));
            else if (reordered.Contains(edit.Entry))
                moved.Add(new Step(StepKind.EntryMoved, edit.Entry));
        }
        added.AddRange(removed);
        added.AddRange(moved);
        return added;
    }

    /// <summary>The entries that have passed another one.</summary>
    private static HashSet<string> Reordered(
        IReadOnlyList<string> before,
        IReadOnlyList<string> after,
        Predicate<string> isInBoth
    )
    {
        var (old, now) = (new List<string>(before).FindAll(isInBoth), new List<string>(after).FindAll(isInBoth));
        var (oldPlaces, newPlaces) = (Alignment.Positions(old), Alignment.Positions(now));
        var reordered = new HashSet<string>();
        var furthest = -1;
        for (var index = 0; index < now.Count; index++)
        {
            var origin = oldPlaces[now[index]][newPlaces[now[index]].BinarySearch(index)];
            if (origin != index || furthest > index)
                reordered.Add(now[index]);
            furthest = Math.Max(furthest, origin);
        }
        return reordered;
    }
}
