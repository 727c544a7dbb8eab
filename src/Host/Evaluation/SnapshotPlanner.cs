using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Scripts;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>
/// Plans the snapshots and files that the user names. Each is loaded into a copy of the journal, for the next to build on.
/// </summary>
internal sealed class SnapshotPlanner(
    LayerPlanner planner,
    Requirements requirements,
    CurrentVariables variables,
    Terminal terminal
)
{
    public SnapshotPlanner RestrictedBy(Restriction restriction) =>
        new(planner.RestrictedBy(restriction), requirements, variables, terminal);

    /// <summary>For a layer of this shell. A missing value costs a warning, and a store's failure is the command's.</summary>
    /// <param name="journal">The copy.</param>
    /// <param name="isDryRun">Whether no store may be called, and no script run.</param>
    /// <param name="permit">Null if its scripts may not run.</param>
    /// <param name="only">The variables that the user has named; null for all.</param>
    /// <returns>With those of the snapshots that it requires.</returns>
    public List<LayerPlan> PlanLoad(
        Definition definition,
        Journal journal,
        bool isDryRun,
        ScriptPermit? permit = null,
        string[]? only = null
    )
    {
        var plans = new List<LayerPlan>();
        requirements.LoadAll(definition, new Loading { IsPartial = only is not null }, journal, (one, loading) =>
        {
            var layer = Evaluate(one, loading, journal, isDryRun, permit, one == definition ? only : null);
            if (layer.StoreFailures is [var failure, ..])
                throw new FailureException(failure.Cause);
            if (isDryRun)
                one.UnrunScripts.ForEach(terminal.Tell);
            plans.Add(Accept(layer, journal));
        });
        return plans;
    }

    /// <summary>Takes a layer as it is, whatever it has to do without.</summary>
    public LayerPlan Accept(EvaluatedLayer layer, Journal journal)
    {
        var name = layer.Source.Name;
        layer.StoreFailures.ForEach(failure => terminal.Warn(failure.Warning(name, "ep load " + Quoting.Posix(name))));
        if (layer.Missing is { } missing)
            terminal.Warn($"{string.Join(". ", missing.Sentences(name))}. {missing.SnapshotAdvice}, and load it again.");
        if (layer.LeftOut.Count > 0)
            terminal.Tell(SecretOmission.Line(name, layer.LeftOut));
        Load(layer, journal);
        return layer;
    }

    /// <summary>One that takes another's place lies beneath the user's later edits, which may then cover its values.</summary>
    public void Load(EvaluatedLayer layer, Journal journal)
    {
        layer.LoadInto(journal, layer.Proposals);
        bool IsCovered(VariablePatch patch) =>
            patch.Patch is Assignment given
            && journal.HistoryOf(patch.Name) is { Topmost.MadeBy: null } history
            && history.Value != given.Value;
        var covered = layer.ChangesLayers ? layer.Proposals.FindAll(one => IsCovered(one.Patch)) : [];
        if (covered.Count > 0)
            terminal.Warn(
                $"{Wording.FewNames(covered.Select(one => one.Name))}: your own value stays on top of {layer.Source.Name}'s. "
                    + $"To see where it comes from: ep why {covered[0].Name}"
            );
    }

    /// <inheritdoc cref="PlanLoad"/>
    public EvaluatedLayer Evaluate(
        Definition definition,
        Loading loading,
        Journal journal,
        bool isDryRun,
        ScriptPermit? permit = null,
        string[]? only = null
    )
    {
        var succession = Succession.For(journal, definition.Source, definition.Relations, loading);
        var environment = EnvironmentBeneath(definition, succession, journal);
        var underneath = variables.In(environment).Under(journal.Declarations).WithSecretsOf(journal.Patches);
        var notes = new Notes();
        Place? PlaceBeneath(string name) => journal.PlaceBeneath(succession.Place, name);
        var chosen = (isDryRun ? planner.WithoutCalls : planner) with { PlaceBeneath = PlaceBeneath };
        var layer = chosen.Plan(definition, underneath, permit, notes, only);
        notes.PassTo(terminal);
        var fromHere = layer.Proposals.ConvertAll(one => one.From(journal.Environment.GetValueOrDefault(one.Name)));
        return layer with { Proposals = fromHere, Loading = loading, ChangesLayers = succession.ChangesLayers };
    }

    /// <summary>A snapshot that is loaded already must not build on itself, or <c>${FLAGS} -g</c> would add another.</summary>
    private static Dictionary<string, string> EnvironmentBeneath(Definition definition, Succession succession, Journal journal)
    {
        bool IsOthers(Entry entry) =>
            succession.LeavesBeneath(entry) && entry.Owner?.Source.IsSameSnapshotAs(definition.Source) != true;
        static bool BuildsOnItself(Statement one) => one is { Format: StatementFormat.Snapshot, RefersToItself: true };
        var environment = journal.EnvironmentWith(succession.LeavesBeneath);
        foreach (var statement in definition.Statements.Where(BuildsOnItself))
            environment.Assign(statement.Name, journal.HistoryOf(statement.Name).ValueWith(IsOthers));
        return environment;
    }
}
