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

    /// <summary>Null unless a project or snapshot declares it.</summary>
    public DeclaredRules? Declared { get; init; }

    public bool IsDeclaredSecret => Declared?.IsSecret == true;

    /// <summary>Whether the user has chosen its type, which then goes before a declaration in their shell.</summary>
    public bool HasUsersType => DecidedBy.Rule.Priority >= HeuristicPriority.UserSetting;

    /// <summary>Whether a value under a secret-like name only switches something on or off, as in USE_AUTH=true.</summary>
    public bool IsSwitch(string value) =>
        IsGuessedFromName
        && value.ToLowerInvariant()
            is "" or "0" or "1" or "true" or "false" or "yes" or "no" or "on" or "off" or "none" or "null";

    public bool IsGuessedFromName => IsGuess && !IsDeclaredSecret && DecidedBy.Rule.Priority == HeuristicPriority.NamePattern;

    public bool IsManaged => Kind != Heuristic.Unmanaged;

    public string Reason =>
        DecidedBy.Rule.Description is { Length: > 0 } reason ? reason : $"the heuristic '{DecidedBy.Kind}' says so";

    public string WhyUnmanaged => $"'{Name}' is not managed by Envprobe: {Reason}";

    /// <summary>Whether a declaration judges what the user gives it in the shell.</summary>
    public bool IsJudgedByDeclaration => Declared is { Declaration.HasRules: true } && !HasUsersType;

    private DeclaredRules? RulesInShell => IsJudgedByDeclaration ? Declared : null;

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

    /// <summary>What Tab offers as a value, or for a list as an entry.</summary>
    public IEnumerable<string> Complete(string typed) =>
        RulesInShell?.Declaration.Choices ?? (RulesInShell?.Type ?? Type).Complete(typed);

    /// <returns>The declared rule that a value breaks, in words that quote no secret; null if it breaks none.</returns>
    public string? RuleBrokenBy(string value, IReadOnlyDictionary<string, string> environment) =>
        Declared?.BrokenBy(value, environment, hasSecret: () => Secrets.Find(value).Count > 0);

    /// <summary>What its declaration, or else its type, has against a value in the shell; null if nothing.</summary>
    /// <param name="environment">As it will be, with that value.</param>
    public string? ProblemWith(string value, IReadOnlyDictionary<string, string> environment) =>
        RulesInShell is null ? ProblemOfTypeWith(value, environment) : RuleBrokenBy(value, environment);

    public string? ProblemOfTypeWith(string value, IReadOnlyDictionary<string, string> environment) =>
        Type.Validate(value, environment, hasSecret: () => Secrets.Find(value).Count > 0);

    /// <summary>
    /// Whether a problem with a value counts, and does not only show that the type was guessed wrong. It is null where that
    /// holds only for a value which the user has just typed.
    /// </summary>
    public bool? IsSlip(string? present, string value) =>
        IsJudgedByDeclaration || !IsGuess ? true : DecidedBy.Rule.IsSlip(new Change(Name, present, value));

    /// <summary>Fails if a value that the user typed does not fit.</summary>
    public void CheckTyped(string? present, string value, IReadOnlyDictionary<string, string> environment)
    {
        if (ProblemWith(value, environment) is { } problem && IsSlip(present, value) != false)
            throw Refusal(problem);
    }

    /// <summary>The same, but only a declaration can refuse it.</summary>
    public void CheckDeclared(string value, IReadOnlyDictionary<string, string> environment)
    {
        if (IsJudgedByDeclaration)
            CheckTyped(present: null, value, environment);
    }

    /// <param name="problem">What it has against a value.</param>
    /// <param name="force">The way to skip the check.</param>
    public FailureException Refusal(string problem, string force = "ep set --force")
    {
        var advice = $"Use '{force}', or 'epc set {Name} --type string'.";
        if (RulesInShell is null)
            return new FailureException(problem, $"{Name} is of type '{Kind}' because {Reason}. {advice}");

        var owner = RulesInShell.Declaration.Owner;
        return new FailureException($"{Name} cannot have this value: {problem}", $"{owner} declares that. {advice}");
    }
}
