using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>A name with the type that the heuristics gave it.</summary>
internal sealed class Variable(string name, Verdict verdict, VariableType type, Func<Variable, SecretFinder> finderFor)
{
    public string Name => name;

    public string Kind => verdict.TypeKind;

    public VariableType Type => type;

    public SecretFinder Secrets => field ??= finderFor(this);

    public NamedHeuristic DecidedBy => verdict.By;

    public bool IsGuess => DecidedBy.Rule.IsGuess;

    /// <summary>Whether a value under a secret-like name only switches something on or off, as in USE_AUTH=true.</summary>
    public bool IsSwitch(string value) =>
        IsGuessedFromName
        && value.ToLowerInvariant()
            is "" or "0" or "1" or "true" or "false" or "yes" or "no" or "on" or "off" or "none" or "null";

    public bool IsGuessedFromName => IsGuess && DecidedBy.Rule.Priority == HeuristicPriority.NamePattern;

    public bool IsManaged => Kind != Heuristic.Unmanaged;

    public string Reason =>
        DecidedBy.Rule.Description is { Length: > 0 } reason ? reason : $"the heuristic '{DecidedBy.Kind}' says so";

    public string WhyUnmanaged => $"'{Name}' is not managed by Envprobe: {Reason}";

    public Variable RequireManaged() => IsManaged ? this : throw new FailureException(WhyUnmanaged);

    public ListType RequireList(string command)
    {
        if (!VariableName.IsPortable(Name))
            throw new FailureException(VariableName.Refusal(Name));
        if (Type is ListType list)
            return list;
        throw new FailureException(
            $"'{command}' can not be called on non-arrays",
            $"{Name} is of type '{Kind}' because {Reason}. To make it a list: epc set {Name} --type colon_separated"
        );
    }

    /// <summary>The list that a value is shown as; null if it is not a list.</summary>
    public ListType? AsListFor(string? value) => Type is ListType list && !ListEvidence.Contradicts(list, value) ? list : null;

    /// <summary>
    /// Fails if a value that the user typed does not fit, unless that only shows that the type was guessed wrong.
    /// </summary>
    public void CheckTyped(string? present, string value)
    {
        var problem = Type.Validate(value);
        if (problem is not null && IsGuess && DecidedBy.Rule.IsSlip(new Change(Name, present, value)) == false)
            return;
        RefuseIf(problem);
    }

    /// <param name="problem">What the type has against a value, if anything.</param>
    /// <param name="force">The way to skip the check.</param>
    public void RefuseIf(string? problem, string force = "ep set --force")
    {
        if (problem is not null)
            throw new FailureException(
                problem,
                $"{Name} is of type '{Kind}' because {Reason}. Use '{force}', or 'epc set {Name} --type string'."
            );
    }
}
