using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Checks the values that are about to be written into a project. It calls no store, and runs no script.</summary>
internal sealed class DraftCheck(Caller caller, ProjectFinder finder, Staging staging, CurrentVariables variables)
{
    /// <summary>The variables as a project finds them, with its declarations and those of the projects around it.</summary>
    public CurrentVariables Beneath(Project project, Stage? stage) => Beneath(Staged(project, stage));

    /// <summary>A project that is about to be written, with a stage, and last of those around it.</summary>
    public List<Project> Staged(Project project, Stage? stage) =>
        staging.Apply(finder.DownTo(project.WithoutStage() with { State = ProjectState.Allowed }), stage).Projects;

    /// <summary>Fails for a value that does not fit, whether or not it wins for this user.</summary>
    /// <param name="project">As it is about to be.</param>
    /// <param name="stage">The one that gets the values; null if they are for all.</param>
    /// <param name="file">The one that gets the values.</param>
    /// <param name="names">The variables that get a value or a declaration.</param>
    public void Require(Project project, Stage? stage, string file, List<string> names)
    {
        var projects = Staged(project, stage);
        var definition = projects[^1].ReadDefinition(new DefinitionReader(variables.TypeOf));
        var beneath = Beneath(projects);
        var environment = new Evaluator(definition, beneath).Evaluate(definition.Variables).Over(beneath.Environment);
        foreach (var name in names)
        {
            var own = definition.Statements.FindAll(statement => statement.Name == name);
            if ((own.FindLast(statement => statement.File.Path == file) ?? own.LastOrDefault()) is not { } written)
                continue;

            var outcome = OutcomeOf(written, definition, beneath);
            var place = outcome.Place?.File == file ? null : outcome.Place;
            if (outcome is { Value: { } value, Missing: [], NeedsStore: false })
                RequireFit(name, value, outcome.IsSecret, beneath.In(environment), place);
        }
    }

    /// <param name="among">The other variables, with the declarations.</param>
    /// <param name="place">Where the value stands, if that is another file than the one being written.</param>
    public static void RequireFit(string name, string value, bool isSecret, CurrentVariables among, Place? place = null)
    {
        if (ProblemWith(name, value, isSecret, among) is not { } problem)
            return;

        var variable = among.Get(name);
        var reason = variable.Declared is { Declaration: { HasRules: true } declaration }
            ? $"{declaration.Owner} declares that"
            : $"{name} is of type '{variable.Kind}' because {variable.Reason}";
        throw new FailureException(
            $"{name} cannot have {(place is null ? "this value" : "the value from " + place.Words)}: {problem}",
            $"{reason}. Nothing was changed. To write it all the same, add --force."
        );
    }

    /// <summary>What a declaration has against a value, or else a type that is more than a guess; null if nothing.</summary>
    public static string? ProblemWith(string name, string value, bool isSecret, CurrentVariables among)
    {
        var environment = new WithOneValue(among.Environment, name, value);
        var variable = among.In(environment).GetFor(new VariablePatch(name, new Assignment(value)) { IsSecret = isSecret });
        if (variable.Declared is { Declaration.HasRules: true })
            return variable.RuleBrokenBy(value, environment);
        return variable.IsGuess ? null : variable.ProblemOfTypeWith(value, environment);
    }

    /// <summary>A default has to fit for whoever has no value of their own.</summary>
    private static Outcome OutcomeOf(Statement statement, Definition definition, CurrentVariables beneath)
    {
        var environment = new Dictionary<string, string>(beneath.Environment);
        if (statement.OnlyOwnReference is not null)
            environment.Remove(statement.Name);
        return new Evaluator(definition, beneath.In(environment)).EvaluateAlone(statement);
    }

    private CurrentVariables Beneath(List<Project> projects)
    {
        var environment = caller.Journal.EnvironmentBeneath(caller.Journal.LayerOfProject(projects[^1].Folder));
        return variables.In(environment).Under(new ProjectDeclarations(variables.TypeOf).Of(projects));
    }
}
