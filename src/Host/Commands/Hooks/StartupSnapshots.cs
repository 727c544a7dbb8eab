using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Plans the start-up snapshots of a new shell. One that fails costs only a warning.</summary>
internal sealed class StartupSnapshots(
    StartupList startup,
    SnapshotReader reader,
    SnapshotPlanner planner,
    Requirements requirements,
    Terminal terminal
)
{
    /// <param name="journal">A copy of the shell's, which gets them.</param>
    public List<LayerPlan> Plan(Journal journal)
    {
        var inherited = journal.Layers;
        var plans = new List<LayerPlan>();
        void Add(string name) => plans.AddRange(PlansFor(reader.Read(name, LayerOrigin.Startup), journal, inherited));
        WarnOnFailure(() => startup.Read().ForEach(name => WarnOnFailure(() => Add(name))));
        journal.UnloadUnneeded();
        foreach (var unmet in journal.UnmetRequirements().FindAll(one => plans.Exists(plan => plan.Source.Name == one.Layer)))
            terminal.Warn($"{unmet.Sentence}, which another start-up snapshot has replaced. See 'epc startup list'.");
        return plans;
    }

    public void WarnOnFailure(Action work)
    {
        try
        {
            work();
        }
        catch (FailureException failure)
        {
            terminal.Warn($"Envprobe skipped a start-up snapshot: {failure.Message}. See 'epc startup list'.");
        }
    }

    /// <summary>A login shell's profile may have set a list anew, which takes an inherited layer's entries out of it.</summary>
    private static bool WasWiped(Proposal proposal)
    {
        if (proposal.Patch.Patch is not ListPatch patch || proposal.Type is not ListType list)
            return false;
        var added = patch.Edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry).ToList();
        return added.Count > 0 && !added.Intersect(list.Parse(proposal.Change.Before)).Any();
    }

    private List<LayerPlan> PlansFor(Definition definition, Journal journal, List<Layer> inherited)
    {
        if (inherited.Exists(layer => layer.Name == definition.Name))
            return WipedEntriesOf(definition, journal);

        // The parent has chosen another of the family, of this snapshot or of one that it requires.
        bool IsReplacedInParent(Definition one) =>
            inherited.Exists(layer =>
                !layer.Source.IsProject && !layer.Meets(one.Name) && layer.Relations.FamilySharedWith(one.Relations) is not null
            );
        if (inherited.Count > 0 && requirements.WithAllRequired(definition).Exists(IsReplacedInParent))
            return [];

        var plans = new List<LayerPlan>();
        requirements.LoadAll(definition, Loading.Named, journal, (one, loading) =>
            plans.Add(planner.Accept(planner.Evaluate(one, loading, journal, isDryRun: false), journal))
        );
        return plans;
    }

    private List<LayerPlan> WipedEntriesOf(Definition definition, Journal journal)
    {
        var layer = planner.Evaluate(definition, new Loading { IsPartial = true }, journal, isDryRun: true);
        var wiped = journal.ProjectWithFamilyOf(definition.Relations) is null ? layer.Proposals.FindAll(WasWiped) : [];
        layer = layer with { Proposals = wiped, Declarations = Declarations.None, Missing = null };
        return wiped.Count == 0 ? [] : [planner.Accept(layer, journal)];
    }
}
