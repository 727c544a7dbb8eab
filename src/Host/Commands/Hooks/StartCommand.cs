using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class StartCommand(Caller caller, StartupList startup, SnapshotResolver resolver, Terminal terminal)
{
    [Command(Description = "Load the start-up snapshots. The hook calls this when a shell starts.")]
    [Usage("epc start")]
    public void Run()
    {
        caller.RequireHook();
        var snapshots = new List<Snapshot>();
        WarnOnFailure(
            () => startup.Read().ForEach(name => WarnOnFailure(() => snapshots.Add(resolver.Read(name, caller.Environment))))
        );
        WarnOnFailure(() => Load(snapshots));
    }

    /// <summary>A login shell's profile may have set a list anew, which takes an inherited layer's entries out of it.</summary>
    private static bool WasWiped(Proposal proposal)
    {
        if (proposal.Patch.Patch is not ListPatch patch || proposal.Type is not ListType list)
            return false;
        var added = patch.Edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry).ToList();
        return added.Count > 0 && !added.Intersect(list.Parse(proposal.Change.Before)).Any();
    }

    private void Load(List<Snapshot> snapshots)
    {
        var layers = caller.Session.ReadJournal().Layers;
        var inherited = snapshots.FindAll(snapshot => layers.Exists(layer => layer.Name == snapshot.Name));
        resolver.Prefetch(snapshots.Except(inherited).SelectMany(snapshot => snapshot.Patches));
        using var transaction = caller.Session.Begin(command: null);
        foreach (var snapshot in snapshots)
        {
            var isInherited = inherited.Contains(snapshot);
            var proposals = resolver.Propose(
                snapshot,
                transaction.Environment,
                fetching: isInherited ? Fetching.None : Fetching.Optional
            );
            if (isInherited)
                proposals = proposals.FindAll(WasWiped);
            if (proposals.Count > 0)
                transaction.Journal.Load(snapshot.As(LayerOrigin.Startup), transaction.Admit(proposals));
        }
        transaction.Commit();
    }

    private void WarnOnFailure(Action step)
    {
        try
        {
            step();
        }
        catch (FailureException failure)
        {
            terminal.Warn($"Envprobe skipped a start-up snapshot: {failure.Message}. See 'epc startup list'.");
        }
    }
}
