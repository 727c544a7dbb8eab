using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class StartCommand(
    Caller caller,
    StartupList startup,
    SnapshotResolver resolver,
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
        if (ScriptProcess.IsCaller(caller))
            return;

        WarnOnFailure(() => NewShell.AtHook(caller, handOver));
        var layers = caller.Session.ReadJournal().Layers;
        var environment = new Dictionary<string, string>(caller.Environment);
        var plans = new List<LayerPlan>();
        void Plan(string name) => plans.Add(PlanFor(name, environment, isInherited: layers.Exists(layer => layer.Name == name)));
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

    private LayerPlan PlanFor(string name, Dictionary<string, string> environment, bool isInherited)
    {
        var definition = resolver.Read(name);
        if (!isInherited)
            return resolver.Plan(definition, environment, LayerOrigin.Startup, Fetching.Optional);
        var wiped = resolver.Resolve(definition, environment, Fetching.None).Proposals.FindAll(WasWiped);
        wiped.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
        return new LayerPlan(definition.As(LayerOrigin.Startup), wiped);
    }

    private void Load(List<LayerPlan> plans)
    {
        using var transaction = caller.Session.Begin(command: null);
        foreach (var plan in plans.Where(plan => plan.Proposals.Count > 0))
            transaction.Journal.Load(plan.Source, transaction.Admit(plan.Proposals));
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
