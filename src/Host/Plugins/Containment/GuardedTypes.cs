namespace Envprobe.Host.Plugins;

/// <summary>A type that accepts every value once it has failed.</summary>
internal sealed class GuardedType(VariableType inner, Guard guard) : VariableType
{
    public override string Description { get; } = inner.Description ?? "";

    public override bool IsSecret { get; } = inner.IsSecret;

    internal override bool HasFailed => guard.Fault is not null;

    internal override string? Validate(string value, IReadOnlyDictionary<string, string> environment, Func<bool> hasSecret) =>
        guard.Ask(() => inner.Validate(value, new Dictionary<string, string>(environment)), hasSecret);

    public override IEnumerable<string> Complete(string typed) =>
        guard.Ask(() => inner.Complete(typed).OfType<string>().ToList()) ?? [];
}

/// <summary>A list that still splits at its separator once it has failed.</summary>
internal sealed class GuardedList(ListType inner, Guard guard) : ListType(inner.Separator)
{
    // Each word is asked about many times over while a patch is worked out.
    private readonly Dictionary<string, object?> takesArgument = [];

    public override string Description { get; } = inner.Description ?? "";

    public override bool IsSecret { get; } = inner.IsSecret;

    public override bool IsTerminated { get; } = inner.IsTerminated;

    public override bool HoldsPaths { get; } = inner.HoldsPaths;

    public override bool HoldsFlags { get; } = inner.HoldsFlags;

    internal override bool HasFailed => guard.Fault is not null;

    internal override string? Validate(string value, IReadOnlyDictionary<string, string> environment, Func<bool> hasSecret) =>
        guard.Ask(() => inner.With(Traits).Validate(value, new Dictionary<string, string>(environment)), hasSecret);

    public override string? ValidateEntry(string entry) => guard.Ask(() => inner.ValidateEntry(entry));

    public override IEnumerable<string> Complete(string typed) =>
        guard.Ask(() => inner.Complete(typed).OfType<string>().ToList()) ?? [];

    public override bool TakesArgument(string word)
    {
        if (!takesArgument.ContainsKey(word))
            takesArgument[word] = guard.Ask<object>(() => inner.TakesArgument(word));
        return takesArgument[word] is true;
    }
}
