namespace Envprobe.Host.Variables;

/// <summary>The variables of the user's environment, with their types.</summary>
internal sealed class CurrentVariables(VariableResolver resolver, IReadOnlyDictionary<string, string> environment)
{
    private static readonly Dictionary<string, string> NoVariables = [];

    /// <summary>The variables that a plan has made secrets, and that the shell does not know as such yet.</summary>
    private HashSet<string> SecretNames { get; init; } = [];

    public IReadOnlyDictionary<string, string> Environment => environment;

    public HeuristicStack Heuristics => resolver.Stack;

    public Variable Get(string name) => resolver.Resolve(name, environment, SecretNames.Contains(name));

    /// <summary>The same variables, once they have other values.</summary>
    public CurrentVariables In(IReadOnlyDictionary<string, string> other) => new(resolver, other) { SecretNames = SecretNames };

    /// <summary>The same variables, of which those that get a secret from some patches are secrets.</summary>
    public CurrentVariables WithSecretsOf(IEnumerable<VariablePatch> patches) =>
        new(resolver, environment)
        {
            SecretNames = [.. SecretNames, .. patches.Where(patch => patch.IsSecret).Select(patch => patch.Name)],
        };

    /// <summary>Finds the secrets among some values inside other texts.</summary>
    /// <param name="values">By variable.</param>
    /// <param name="folders">A password that is also a name in these paths proves nothing.</param>
    public KnownSecrets SecretsAmong(IEnumerable<KeyValuePair<string, string>> values, string[] folders)
    {
        var all = values.Select(one => new ShellValue(one.Key, one.Value, SecretNames.Contains(one.Key)));
        bool IsSecretByType(ShellValue value) => GetFor(value.Name, value.Text).Type.IsSecret;
        return new KnownSecrets(() => KnownSecrets.WithoutFolderNames([.. all], folders), IsSecretByType);
    }

    /// <summary>
    /// A variable that is about to get a value, which the heuristics see in the place of the present one. That can make it a
    /// secret or give it a firmer type, but never unmask it or leave it to a guess.
    /// </summary>
    public Variable GetFor(string name, string? incoming)
    {
        var present = Get(name);
        if (incoming is null || incoming == ValueOf(name) || present.Type.IsSecret || !present.IsManaged)
            return present;
        var coming = resolver.Resolve(name, new WithOneValue(environment, name, incoming));
        var isFirmer = !coming.IsGuess && coming.DecidedBy.Rule.Priority >= present.DecidedBy.Rule.Priority;
        return coming.IsManaged && (coming.Type.IsSecret || isFirmer) ? coming : present;
    }

    /// <summary>The same, for the value that a patch leads to here.</summary>
    public Variable GetFor(VariablePatch patch) =>
        patch.IsSecret
            ? resolver.Resolve(patch.Name, environment, isSecret: true)
            : GetFor(patch.Name, patch.Apply(TypeOf(patch.Name), ValueOf(patch.Name)));

    /// <summary>A variable that the user named. Fails if it is unmanaged.</summary>
    public Variable Require(string name) => Get(name).RequireManaged();

    /// <summary>A variable of some other environment, whose type must not depend on the values here.</summary>
    public Variable GetForeign(string name) => resolver.Resolve(name, NoVariables);

    public string? ValueOf(string name) => environment.GetValueOrDefault(name);

    public VariableType TypeOf(string name) => Get(name).Type;

    public VariableTraits TraitsOf(string name) => Heuristics.GetTraits(name);

    public Knowledge KnowledgeOf(Variable variable)
    {
        var typeSource = variable.DecidedBy.Rule.GetNote(variable.Name)?.Source;
        var described = Heuristics.GetNotes(variable.Name).Find(note => note.Description is not null);
        return new Knowledge(typeSource, described?.Description, described?.Source);
    }
}
