namespace Envprobe.Heuristics;

/// <summary>The peculiarities of well-known names. Their types are in the catalogue.</summary>
internal sealed class WellKnownNames : Heuristic
{
    public override int Priority => HeuristicPriority.WellKnown;

    public override string Description => "it knows the defaults of well-known lists, and what belongs to shells and other tools";

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) => null;

    public override VariableTraits? GetTraits(string name)
    {
        var traits = ListHabits.TraitsOf(name) ?? Ownership.TraitsOf(name);
        if (TerminalVariables.Has(name) || (traits is { ChangedByShell: true } && !Ownership.IsFunction(name)))
            traits = (traits ?? new()) with { DiffersByTerminal = true };
        return traits?.IsPrompt == true || CodeVariables.Has(name) ? (traits ?? new()) with { DecidesCode = true } : traits;
    }
}
