using Envprobe.Host.Platform;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Works out what snapshots would do to an environment.</summary>
internal sealed class SnapshotResolver(SnapshotStore store, TrackedVariables tracked, Terminal terminal)
{
    /// <param name="snapshot">Its name.</param>
    /// <param name="environment">What it is to be applied to.</param>
    /// <param name="only">The variables that the user has named; null for all.</param>
    public List<Proposal> Propose(string snapshot, IReadOnlyDictionary<string, string> environment, string[]? only = null)
    {
        var patches = store.Read(snapshot);
        foreach (var name in only ?? [])
        {
            if (!patches.Exists(patch => patch.Name == name))
                throw new FailureException($"the snapshot '{snapshot}' does not have {name}");
        }

        var proposals = new List<Proposal>();
        foreach (var patch in patches)
        {
            if (tracked.Take(patch.Name, only, isInSnapshot: true) is not { } variable)
                continue;
            var present = environment.GetValueOrDefault(patch.Name);
            var proposal = Proposal.ToApply(variable, OlderPatches.Corrected(patch, variable.Type), present);
            Cautions.OnLoad(proposal, terminal);
            proposals.Add(proposal);
        }
        return proposals;
    }

    /// <summary>An environment after some snapshots, without touching the shell.</summary>
    public Dictionary<string, string> ApplyAll(string[] snapshots, IReadOnlyDictionary<string, string> original)
    {
        var environment = new Dictionary<string, string>(original);
        foreach (var snapshot in snapshots)
        {
            foreach (var proposal in Propose(snapshot, environment))
                environment.Assign(proposal.Name, proposal.Change.After);
        }
        return environment;
    }
}
