using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>Gives variables their types.</summary>
/// <param name="wasEditedAsList">Whether the user has added to a variable or removed from it, which ends all guessing.</param>
/// <param name="hasHadSecret">
/// Whether a variable has had a value from a store or a hidden prompt, which makes it a secret.
/// </param>
internal sealed class VariableResolver(
    Func<KindRegistry<Heuristic>> heuristics,
    Func<KindRegistry<VariableType>> types,
    Func<string, bool> wasEditedAsList,
    Func<string, bool> hasHadSecret,
    Terminal terminal
)
{
    private readonly HashSet<string> missingKinds = [];
    private readonly HashSet<string> reportedKinds = [];

    /// <summary>The value with which each variable was last found to be no secret.</summary>
    private readonly Dictionary<string, string> plainValues = [];

    public HeuristicStack Stack => field ??= new HeuristicStack(heuristics());

    /// <summary>Gives the shell's values, so that its secrets are found inside others.</summary>
    public Func<List<ShellValue>> ShellValues { get; init; } = () => [];

    /// <summary>Gives those of the shell's layers.</summary>
    public Func<Declarations> ShellDeclarations { get; init; } = () => Declarations.None;

    private KnownSecrets KnownSecrets => field ??= new KnownSecrets(ShellValues, HasSecretType);

    public void Preload() => _ = Stack;

    /// <param name="environment">What the heuristics see.</param>
    /// <param name="isSecret">Whether it is known to be one, whatever they say.</param>
    /// <param name="goesByValue">Whether another value that the variable has had makes this one no secret.</param>
    public Variable Resolve(
        string name,
        IReadOnlyDictionary<string, string> environment,
        Declaration? declaration = null,
        bool isSecret = false,
        bool goesByValue = false
    )
    {
        var verdict = Stack.Resolve(name, environment) ?? throw new FailureException($"no heuristic gives '{name}' a type");
        var isManaged = verdict.TypeKind != Heuristic.Unmanaged;
        var type = isManaged ? Load(verdict.TypeKind) : new PlainText(isSecret: false);
        type ??= StandIn(verdict.TypeKind, name, environment);

        var declared = declaration is not null && isManaged ? RulesOf(declaration) : null;
        // No declared type makes a secret plain.
        isSecret |= type.IsSecret || declared?.IsSecret == true;
        if (declared?.Declaration.Kind is { } kind && verdict.By.Rule.Priority < HeuristicPriority.UserSetting)
        {
            verdict = new Verdict(kind, new NamedHeuristic("declared", new DeclaredKind(declared.Declaration)));
            type = declared.Type ?? new PlainText(isSecret: false);
        }

        if (!type.IsSecret && (isSecret || (hasHadSecret(name) && (!goesByValue || IsShellsSecret(name, environment)))))
            type = type is ListType open ? new PlainList(open.Separator, isSecret: true) : new PlainText(isSecret: true);
        if (type is ListType list)
        {
            var traits = Stack.GetTraits(name);
            var isGuessed = verdict.By.Rule.IsGuess && !wasEditedAsList(name);
            type = list.With(traits, DefaultEntries(list, traits, environment), isGuessed);
        }
        if (!type.IsSecret && !goesByValue && environment.TryGetValue(name, out var value))
            plainValues[name] = value;
        return new Variable(name, verdict, type, SecretFinderFor) { Declared = declared };
    }

    public DeclaredRules RulesOf(Declaration declaration) => new(declaration, declaration.Kind is { } kind ? Load(kind) : null);

    private static List<string> DefaultEntries(
        ListType list,
        VariableTraits traits,
        IReadOnlyDictionary<string, string> environment
    )
    {
        var entries = new List<string>();
        foreach (var entry in list.Parse(traits.DefaultValue))
        {
            var expanded = WorkingFolder.ExpandHome(entry, environment);
            if (!expanded.StartsWith('~'))
                entries.Add(expanded);
        }
        return entries;
    }

    private static Dictionary<string, string> Alone(string name, string value) => new() { [name] = value };

    private bool HasSecretType(ShellValue value) =>
        plainValues.GetValueOrDefault(value.Name) != value.Text
        && Resolve(value.Name, Alone(value.Name, value.Text)).Type.IsSecret;

    private bool IsShellsSecret(string name, IReadOnlyDictionary<string, string> environment) =>
        environment.TryGetValue(name, out var value) && ShellValues().Contains(new ShellValue(name, value, IsSecret: true));

    private SecretFinder SecretFinderFor(Variable variable)
    {
        // A type of plain text that the user has chosen ends the guessing.
        var isChosen = variable.DecidedBy.Rule.Priority == HeuristicPriority.UserSetting && variable.Type is not ListType;
        bool LooksSecret(string text) =>
            !isChosen && Stack.GuessesFromValue(variable.Name, Alone(variable.Name, text)).Exists(IsSecretKind);
        return new SecretFinder(variable, KnownSecrets, LooksSecret);
    }

    private bool IsSecretKind(string kind) => kind != Heuristic.Unmanaged && Load(kind)?.IsSecret == true;

    private VariableType? Load(string kind)
    {
        try
        {
            return missingKinds.Contains(kind) ? null : types().Load(kind);
        }
        catch (KindException)
        {
            missingKinds.Add(kind);
            return null;
        }
    }

    /// <summary>A broken plugin must not unmask what some other rule takes for a secret.</summary>
    private PlainText StandIn(string kind, string name, IReadOnlyDictionary<string, string> environment)
    {
        if (reportedKinds.Add(kind))
            terminal.Warn($"The type '{kind}' of {name} is not installed; it is handled as plain text.");
        return new PlainText(Stack.AllAnswers(name, environment).Any(IsSecretKind));
    }
}
