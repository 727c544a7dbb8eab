using Envprobe.Host.Evaluation;

namespace Envprobe.Host.Projects;

/// <summary>
/// The shell has the saved values already, and they keep their places. So after a save, only these are applied again: the
/// variables that are built from saved ones, those that the save has taken out of a file, and those that a later file overrides.
/// </summary>
internal sealed class SaveAftermath
{
    private readonly ProjectSaved save;
    private readonly List<string> saved;
    private readonly bool reachesScript;

    public SaveAftermath(ProjectSaved save, Definition after, Func<string, VariableType> typeOf)
    {
        var before = save.Change.Before.ReadDefinition(new DefinitionReader(typeOf));
        (this.save, saved) = (save, save.Saved.ConvertAll(change => change.Name));
        reachesScript = MaySeeInScripts(before).Concat(MaySeeInScripts(after)).Any(statement => saved.Contains(statement.Name));
        IsAny = reachesScript || VariablesIn(after, givenSoFar: []).Count > 0;
    }

    public bool IsAny { get; }

    /// <param name="evaluated">What the project says now, with the results of its scripts.</param>
    public List<string> VariablesIn(Definition evaluated, List<string> givenSoFar)
    {
        var gone = save.TakenOut.Union(givenSoFar.Where(name => reachesScript && !evaluated.Has(name))).ToList();
        var built = evaluated.VariablesBuiltFrom([.. saved, .. gone], orFromScripts: reachesScript);
        return [.. gone.Union(built).Union(save.OverridesIn(evaluated).Select(statement => statement.Name))];
    }

    private static List<Statement> MaySeeInScripts(Definition definition) =>
        definition.WithAllTheirInputs(
            definition.Scripts.SelectMany(script => definition.StatementsSeenBy(script, isSetBeneath: _ => true))
        );
}
