using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>Records a load, so that <see cref="Unloading"/> can take it back.</summary>
internal static class Loading
{
    public static void Record(string snapshot, Transaction transaction, List<Proposal> applied)
    {
        var changesAnything = applied.Exists(proposal => proposal.ChangesAnything);
        if (!changesAnything && IsRecorded(snapshot, transaction.State, applied))
            return;

        // The baseline gets the same patches, so the user's unsaved edits stay in the diff.
        var variables = new List<LoadedVariable>();
        foreach (var proposal in applied)
        {
            var inBaseline = proposal.From(transaction.Baseline.GetValueOrDefault(proposal.Name)).Change;
            transaction.SetBaseline(proposal.Name, inBaseline.After);
            variables.Add(new LoadedVariable(proposal.Patch, proposal.Change, inBaseline));
        }
        transaction.State.Loads = new List<LoadedSnapshot>(transaction.State.Loads) { new(snapshot, variables) };
    }

    private static bool IsRecorded(string snapshot, SessionState state, List<Proposal> applied)
    {
        var earlierLoads = state.Loads.Where(load => load.Name == snapshot);
        var recorded = earlierLoads.SelectMany(load => load.Variables).Select(loaded => loaded.Patch.Name).ToHashSet();
        return applied.TrueForAll(proposal => recorded.Contains(proposal.Name));
    }
}
