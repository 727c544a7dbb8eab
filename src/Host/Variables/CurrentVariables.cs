namespace Envprobe.Host.Variables;

/// <summary>The variables of the user's environment, with their types.</summary>
internal sealed class CurrentVariables(VariableResolver resolver, IReadOnlyDictionary<string, string> environment)
{
    private static readonly Dictionary<string, string> NoVariables = [];

    public IReadOnlyDictionary<string, string> Environment => environment;

    public HeuristicStack Heuristics => resolver.Stack;

    public Variable Get(string name) => resolver.Resolve(name, environment);

    /// <summary>The same variables, once they have other values.</summary>
    public CurrentVariables In(IReadOnlyDictionary<string, string> other) => new(resolver, other);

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
    public Variable GetFor(VariablePatch patch) => GetFor(patch.Name, patch.Apply(TypeOf(patch.Name), ValueOf(patch.Name)));

    public void Conceal(string name) => resolver.Conceal(name);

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
