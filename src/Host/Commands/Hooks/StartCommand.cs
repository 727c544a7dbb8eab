using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Scripts;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class StartCommand(
    Caller caller,
    StartupList startup,
    SnapshotReader reader,
    SnapshotPlanner planner,
    HandOver handOver,
    Terminal terminal
)
{
    [Command(Description = "Load the start-up snapshots. The hook calls this when a shell starts.")]
    [Usage("epc start")]
    public void Run()
    {
        caller.RequireHook();

        // A project's script that reads an rc file would otherwise make them a part of its result.
        if (ScratchFolder.IsInScript(caller.Environment))
            return;

        WarnOnFailure(() => NewShell.AtHook(caller, handOver));
        var journal = caller.ReadJournal();
        var layers = journal.Layers;
        var plans = new List<LayerPlan>();
        void Plan(string name) => plans.Add(PlanFor(name, journal, isInherited: layers.Exists(layer => layer.Name == name)));
        WarnOnFailure(() => startup.Read().ForEach(name => WarnOnFailure(() => Plan(name))));
        WarnOnFailure(() => Load(plans));
    }

    /// <summary>A login shell's profile may have set a list anew, which takes an inherited layer's entries out of it.</summary>
    private static bool WasWiped(Proposal proposal)
    {
        if (proposal.Patch.Patch is not ListPatch patch || proposal.Type is not ListType list)
            return false;
        var added = patch.Edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry).ToList();
        return added.Count > 0 && !added.Intersect(list.Parse(proposal.Change.Before)).Any();
    }

    private LayerPlan PlanFor(string name, Journal journal, bool isInherited)
    {
        var layer = planner.Evaluate(reader.Read(name, LayerOrigin.Startup), journal, isDryRun: isInherited);
        if (isInherited)
        {
            var wiped = layer.Proposals.FindAll(WasWiped);
            layer = layer with { Proposals = wiped, Declarations = Declarations.None, Missing = null };
        }

        return planner.Accept(layer, journal);
    }

    private void Load(List<LayerPlan> plans)
    {
        using var transaction = caller.Session.Begin(command: null);
        foreach (var plan in plans.Where(plan => !plan.IsEmpty))
            transaction.Journal.Load(plan.Source, transaction.Admit(plan.Proposals), plan.Declarations);
        transaction.Commit();
    }

    private void WarnOnFailure(Action work)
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
}
