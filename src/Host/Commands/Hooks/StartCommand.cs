using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Plugins;
using Envprobe.Host.Scripts;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class StartCommand(Caller caller, StartupSnapshots snapshots, HandOver handOver)
{
    [Command(Description = "Load the start-up snapshots. The hook calls this when a shell starts.")]
    [Usage("epc start")]
    public void Run()
    {
        caller.RequireHook();

        // A project's script that reads an rc file would otherwise make them a part of its result.
        if (ScratchFolder.IsInScript(caller.Environment))
            return;

        snapshots.WarnOnFailure(() => NewShell.AtHook(caller, handOver));
        var plans = snapshots.Plan(caller.ReadJournal());
        snapshots.WarnOnFailure(() => Load(plans));
    }

    private void Load(List<LayerPlan> plans)
    {
        using var transaction = caller.Session.Begin(command: null);
        plans.ForEach(plan => plan.LoadInto(transaction.Journal, transaction.Admit(plan.Proposals)));
        transaction.Journal.UnloadUnneeded();
        transaction.Commit();
    }
}
