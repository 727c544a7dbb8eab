using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>A definition for a person to read. No store is called.</summary>
internal static class AsWritten
{
    /// <summary>With the references left as they are written, and so the same in every shell.</summary>
    public static List<VariablePatch> PatchesOf(Definition definition, CurrentVariables variables)
    {
        // A list that refers to itself then shows as edits around its old entries.
        var selfReferring = definition.Statements.Where(one => one.RefersToItself).Select(one => one.Name);
        var symbols = selfReferring.Distinct().ToDictionary(name => name, name => "$" + name);
        var underneath = variables.In(symbols).Declaring(definition.Declarations);
        var evaluator = new Evaluator(definition, underneath) { LeavesReferences = true };
        return evaluator.Evaluate(definition.Variables).Patches;
    }

    /// <summary>The same, but a .env file that the user has named shows what <c>import</c> would make of it here.</summary>
    public static List<VariablePatch> PatchesOfNamedFile(Definition definition, CurrentVariables variables)
    {
        static bool MayLackValue(Statement statement) =>
            statement.References.Any(reference => statement.Format == StatementFormat.Snapshot || reference.IsRequired);
        if (definition.Statements.Exists(MayLackValue))
            return PatchesOf(definition, variables);
        return new Evaluator(definition, variables.Declaring(definition.Declarations)).Evaluate(definition.Variables).Patches;
    }
}
