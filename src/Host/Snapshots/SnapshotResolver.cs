using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Secrets;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

internal enum Fetching
{
    /// <summary>A store's failure is the command's.</summary>
    Required,

    /// <summary>It costs a warning, and the rest applies.</summary>
    Optional,

    /// <summary>No store is called.</summary>
    None,
}

/// <summary>Turns what the user typed, a name or a file, into patches, and works out what those would do.</summary>
internal sealed class SnapshotResolver(
    SnapshotStore store,
    CurrentVariables variables,
    TrackedVariables tracked,
    SecretKeeper keeper,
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
    /// <param name="fetching">What is done about the values that stores keep.</param>
    public List<Proposal> Propose(
        Snapshot snapshot,
        IReadOnlyDictionary<string, string> environment,
        string[]? only = null,
        Fetching fetching = Fetching.Required
    )
    {
        var proposals = new List<Proposal>();
        var unfetched = new Dictionary<string, string>();
        foreach (var stored in snapshot.Patches)
        {
            if (stored.IsConcealed)
                variables.Conceal(stored.Name);
            if (tracked.Take(stored.Name, only, isInSnapshot: true) is null || Fetched(stored, fetching, unfetched) is not { } patch)
                continue;
            var variable = variables.GetFor(patch);
            var present = environment.GetValueOrDefault(patch.Name);
            var proposal = Proposal.ToApply(variable, OlderPatches.Corrected(patch, variable.Type), present);
            Cautions.OnLoad(proposal, terminal);
            proposals.Add(proposal);
        }
        if (unfetched.Count > 0)
            terminal.Warn($"{snapshot.Name} applies without {Wording.FewNames(unfetched.Keys)}: {unfetched.Values.First()}.");
        return proposals;
    }

    /// <summary>Asks the stores now, for a caller that will hold a lock when it needs the values.</summary>
    public void Prefetch(IEnumerable<VariablePatch> patches)
    {
        foreach (var reference in patches.Select(patch => patch.From).OfType<string>())
            keeper.Prefetch(reference);
    }

    /// <summary>The same, for files that are yet to be composed. Any fault in them is reported then.</summary>
    public void Prefetch(List<SnapshotPart> parts)
    {
        try
        {
            var patches = parts.SelectMany(part => part.Json?.Read(variables.TypeOf) ?? []);
            Prefetch([.. patches.GroupBy(patch => patch.Name).Select(ofOneVariable => ofOneVariable.Last())]);
        }
        catch (TextFaultException)
        {
            // Nothing of a damaged snapshot applies, so no value is needed.
        }
    }

    /// <returns>Null, with the cause among the unfetched, if it is left out.</returns>
    private VariablePatch? Fetched(VariablePatch patch, Fetching fetching, Dictionary<string, string> unfetched)
    {
        if (patch.From is null || fetching == Fetching.None)
            return patch;
        try
        {
            return patch with { Patch = new Assignment(keeper.Fetch(patch.From)) };
        }
        catch (FailureException failure) when (fetching == Fetching.Optional)
        {
            unfetched[patch.Name] = failure.Message;
            return null;
        }
    }

    /// <summary>Reads the words of <c>load</c>: snapshots, each followed by any of its variables.</summary>
    public List<LayerPlan> Plan(string[] words, IReadOnlyDictionary<string, string> original, bool isDryRun)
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

            var proposals = Propose(
                snapshot,
                environment,
                only.Length > 0 ? only : null,
                isDryRun ? Fetching.None : Fetching.Required
            );
            proposals.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
            plans.Add(new LayerPlan(snapshot.As(LayerOrigin.Snapshot), proposals));
        }
        return plans;
    }
}
