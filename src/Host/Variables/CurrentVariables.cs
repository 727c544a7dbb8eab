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
