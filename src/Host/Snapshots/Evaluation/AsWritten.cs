using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>A definition for a person to read. It is the same in every shell.</summary>
internal static class AsWritten
{
    /// <param name="definition">What is to be shown.</param>
    /// <param name="variables">Gives the types.</param>
    public static List<VariablePatch> PatchesOf(Definition definition, CurrentVariables variables)
    {
        // A list that refers to itself then shows as edits around its old entries.
        var selfReferring = definition.Statements.Where(statement => statement.RefersToItself).Select(statement => statement.Name);
        var symbols = selfReferring.Distinct().ToDictionary(name => name, name => "$" + name);
        var evaluator = new Evaluator(definition, variables.In(symbols)) { LeavesReferences = true };
        return evaluator.Evaluate(definition.Variables).Patches;
    }
}
