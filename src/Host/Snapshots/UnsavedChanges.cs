using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>What differs from the shell's baseline: new variables, then undefined ones, then the rest.</summary>
internal sealed class UnsavedChanges(Caller caller, CurrentVariables variables, TrackedVariables tracked, Terminal terminal)
{
    /// <param name="only">The variables that the user has named; null for all.</param>
    public List<Proposal> Now(string[]? only = null) =>
        Between(caller.Session.EarlierState.Sides, caller.Journal.Baseline(), caller.Environment, only);

    /// <summary>All since the shell started, saved and loaded ones too. What it got by itself does not count.</summary>
    public List<Proposal> SinceStart(string[]? only = null) =>
        Between(caller.Session.EarlierState.Sides, caller.Journal.AutomaticEnvironment(), caller.Environment, only);

    /// <summary>Changes as they are saved: a value that came from a store goes by its reference.</summary>
    /// <param name="changes">From <see cref="Now"/> or <see cref="SinceStart"/>.</param>
    /// <param name="only">The variables that the user has named; null for all.</param>
    public List<Proposal> WithReferences(List<Proposal> changes, string[]? only)
    {
        var state = caller.Session.EarlierState;
        string? ReferenceOf(string name) => state.Secrets.ReferenceOf(name, variables.ValueOf(name));

        // A reference is news even where the value is not.
        var stillReferred = state.NewlyReferred.Where(name => ReferenceOf(name) is not null);
        var unchanged = stillReferred.Except(changes.Select(change => change.Name));
        var taken = unchanged.Select(name => tracked.Take(name, only, isInSnapshot: false, terminal)).OfType<Variable>();
        var all = changes.Concat(
            taken.Select(one => Proposal.Setting(one, variables.ValueOf(one.Name), variables.ValueOf(one.Name)))
        );
        var marked = all.Select(change =>
            state.Secrets.Has(change.Name) || change.Variable.IsDeclaredSecret || IsBuiltFromSecret(change)
                ? change.AsSecret()
                : change
        );
        return [.. marked.Select(change => ReferenceOf(change.Name) is { } reference ? change.KeptIn(reference) : change)];
    }

    /// <summary>
    /// Whether the user has only typed a value that some snapshot or project fetched earlier, and has not named its store.
    /// </summary>
    public bool HasBorrowedReference(Proposal change) =>
        change.Patch.From is not null && !caller.Session.EarlierState.NewlyReferred.Contains(change.Name);

    public List<Proposal> In(Transaction transaction, string[]? only) =>
        Between(transaction.State.Sides, transaction.Journal.Baseline(), transaction.Environment, only);

    /// <summary>Where it is loaded, the secret itself may not be there to tell it by.</summary>
    private static bool IsBuiltFromSecret(Proposal change) =>
        !change.Variable.Type.IsSecret && change.Patch.Texts().Any(change.Variable.Secrets.HasKnownSecret);

    private List<Proposal> Between(
        SideMemory sides,
        IReadOnlyDictionary<string, string> baseline,
        IReadOnlyDictionary<string, string> environment,
        string[]? only
    )
    {
        var proposals = new List<Proposal>();
        foreach (var change in Environments.Compare(baseline, environment))
        {
            if (tracked.Take(change.Name, only, isInSnapshot: false, terminal) is { } variable)
                proposals.Add(Proposal.Describing(variable, change, entry => sides.Recall(change.Name, entry)));
        }

        var ordered = proposals.FindAll(proposal => proposal.Change.Before is null);
        ordered.AddRange(proposals.FindAll(proposal => proposal.Change.After is null));
        ordered.AddRange(proposals.FindAll(proposal => proposal.Change is { Before: not null, After: not null }));
        return ordered;
    }
}
