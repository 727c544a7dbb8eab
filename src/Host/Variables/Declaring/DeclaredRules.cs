namespace Envprobe.Host.Variables;

/// <summary>What a declaration asks of a value. It is the same for every user, whatever their own settings say.</summary>
/// <param name="type">The declared one; null if there is none, or if it is not installed.</param>
internal sealed class DeclaredRules(Declaration declaration, VariableType? type)
{
    public const string BlankButRequired = "it is empty, and a value is required";

    public Declaration Declaration => declaration;

    public VariableType? Type => type;

    public bool IsSecret => declaration.IsSecret || type?.IsSecret == true;

    /// <summary>Whether its type is not installed, or its plugin has failed.</summary>
    public bool LacksType => declaration.Kind is not null && (type is null || type.HasFailed);

    /// <summary>An empty value counts as none, and so breaks no rule.</summary>
    /// <param name="hasSecret">
    /// Whether the value has one. The type's own words may quote the value, and are left out then.
    /// </param>
    /// <returns>The first rule that a value breaks, as a clause; null if it fits.</returns>
    public string? BrokenBy(string value, IReadOnlyDictionary<string, string> environment, Func<bool> hasSecret)
    {
        if (value.Length == 0)
            return null;
        if (type?.Validate(value, environment, hasSecret) is { } problem)
            return $"it is not of type '{declaration.Kind}'" + (hasSecret() ? "" : $" ({problem})");
        if (declaration.Choices is { } choices && !IsAmong(choices, value))
            return $"{(type is ListType ? "an entry" : "it")} is not one of {string.Join(", ", choices)}";
        return declaration.Pattern is { } pattern && !pattern.Matches(value) ? $"it does not match {pattern.Text}" : null;
    }

    private bool IsAmong(List<string> choices, string value) =>
        type is ListType list ? list.Parse(value).All(choices.Contains) : choices.Contains(value);
}

/// <summary>Stands where a heuristic would, for a variable whose type is declared.</summary>
internal sealed class DeclaredKind(Declaration declaration) : Heuristic
{
    public override int Priority => HeuristicPriority.Declared;

    public override string Description => $"{declaration.Owner} declares that";

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) => declaration.Kind;

    public override VariableNote GetNote(string name) => new(name, declaration.Kind, declaration.Description, declaration.Owner);
}
