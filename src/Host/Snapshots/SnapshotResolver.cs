using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Turns what the user typed, a name or a file, into patches, and works out what those would do.</summary>
internal sealed class SnapshotResolver(
    SnapshotStore store,
    CurrentVariables variables,
    TrackedVariables tracked,
    Terminal terminal
)
{
    /// <param name="name">A snapshot's name, or the path of a snapshot or of a file that <c>import</c> reads.</param>
    /// <param name="environment">What the references in a .env file expand from.</param>
    public Snapshot Read(string name, IReadOnlyDictionary<string, string> environment)
    {
        var reader = new SnapshotParts(store, terminal);
        var own = reader.Add(
            store.PathOf(name),
            store.ReadBytes(name),
            store.PathsOf(name),
            isSnapshot: !SnapshotStore.IsPath(name)
        );
        return new Snapshot(name, store.FileNamedBy(name), Compose(reader.Parts, environment), own.Json?.Description);
    }

    public bool Knows(string name) => store.Exists(name);

    public List<VariablePatch> Compose(List<SnapshotPart> parts, IReadOnlyDictionary<string, string> environment) =>
        Composing.Compose(parts, variables.In(environment), terminal);

    /// <param name="snapshot">What is to be applied.</param>
    /// <param name="environment">What it is to be applied to.</param>
    /// <param name="only">The variables that the user has named; null for all.</param>
    public List<Proposal> Propose(Snapshot snapshot, IReadOnlyDictionary<string, string> environment, string[]? only = null)
    {
        var proposals = new List<Proposal>();
        foreach (var patch in snapshot.Patches)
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

    /// <summary>Reads the words of <c>load</c>: snapshots, each followed by any of its variables.</summary>
    public List<LayerPlan> Plan(string[] words, IReadOnlyDictionary<string, string> original)
    {
        var environment = new Dictionary<string, string>(original);
        var plans = new List<LayerPlan>();
        while (words.Length > 0)
        {
            var snapshot = Read(words[0], environment);
            var only = words.Skip(1).TakeWhile(snapshot.Has).ToArray();
            words = words[(1 + only.Length)..];
            if (words is [var next, ..] && !SnapshotStore.IsPath(next) && !store.Exists(next))
                throw new FailureException(
                    $"the snapshot '{snapshot.Name}' does not have {next}",
                    "Nor is there a snapshot of that name."
                );

            var proposals = Propose(snapshot, environment, only.Length > 0 ? only : null);
            proposals.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
            plans.Add(new LayerPlan(snapshot.As(LayerOrigin.Snapshot), proposals));
        }
        return plans;
    }
}
