namespace Envprobe.Host.Plugins;

/// <summary>
/// A heuristic that has no opinion once it has failed. Like the other stand-ins, it reads the properties while the plugin
/// loads.
/// </summary>
internal sealed class GuardedHeuristic(Heuristic inner, Guard guard) : Heuristic
{
    public override int Priority { get; } = inner.Priority;

    public override string Description { get; } = inner.Description ?? "";

    public override bool IsGuess { get; } = inner.IsGuess;

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) =>
        guard.Ask(() => inner.Resolve(name, environment));

    public override bool? IsSlip(Change change) => (bool?)guard.Ask<object>(() => inner.IsSlip(change));

    public override VariableTraits? GetTraits(string name) => guard.Ask(() => inner.GetTraits(name));

    public override VariableNote? GetNote(string name) => guard.Ask(() => inner.GetNote(name));

    public override IEnumerable<VariableNote> GetNotes() =>
        guard.Ask(() => inner.GetNotes().OfType<VariableNote>().ToList()) ?? [];
}
