using Envprobe.Host.Evaluation;

namespace Envprobe.Host.Projects;

/// <summary>
/// The shell has the saved values already, and they keep their places. So after a save, only these are applied again: the
/// variables that are built from saved ones, and those that the save has taken out of a file.
/// </summary>
internal sealed class SaveAftermath
{
    private readonly List<string> saved;
    private readonly List<string> takenOut;
    private readonly bool reachesScript;

    public SaveAftermath(ProjectSaved save, Definition after, Func<string, VariableType> typeOf)
    {
        var before = save.Change.Before.ReadDefinition(new DefinitionReader(typeOf));
        (saved, takenOut) = (save.Saved.ConvertAll(change => change.Name), save.TakenOut);
        var seen = new[] { before, after }.SelectMany(definition => definition.Scripts.SelectMany(definition.StatementsSeenBy));
        reachesScript = seen.Any(statement => saved.Contains(statement.Name));
        IsAny = reachesScript || VariablesIn(after, givenSoFar: []).Count > 0;
    }

    public bool IsAny { get; }

    /// <param name="evaluated">What the project says now, with the results of its scripts.</param>
    public List<string> VariablesIn(Definition evaluated, List<string> givenSoFar)
    {
        var gone = takenOut.Union(givenSoFar.Where(name => reachesScript && !evaluated.Has(name))).ToList();
        return [.. gone.Union(evaluated.VariablesBuiltFrom([.. saved, .. gone], orFromScripts: reachesScript))];
    }
}
