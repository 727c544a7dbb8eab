using Envprobe.Host.Sessions;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>What differs from the shell's baseline: new variables, then undefined ones, then the rest.</summary>
internal sealed class UnsavedChanges(Caller caller, CurrentVariables variables, TrackedVariables tracked)
{
    /// <param name="only">The variables that the user has named; null for all.</param>
    public List<Proposal> Now(string[]? only = null)
    {
        var folder = caller.Session.Folder;
        var state = folder.ReadState();
        return Between(folder.ReadBaseline(state), caller.Environment, state.Sides, only);
    }

    /// <summary>All since the shell started, saved and loaded ones too. What it got by itself does not count.</summary>
    public List<Proposal> SinceStart(string[]? only = null)
    {
        var start = caller.Session.ReadFirstBaseline();
        var automatic = caller.Session.ReadLayers().Where(layer => layer.Source.IsAutomatic && !layer.IsInherited);
        foreach (var variable in automatic.SelectMany(layer => layer.Variables))
            start.Assign(
                variable.Name,
                variable.Patch.Apply(variables.TypeOf(variable.Name), start.GetValueOrDefault(variable.Name))
            );
        return Between(start, caller.Environment, caller.Session.Folder.ReadState().Sides, only);
    }

    public List<Proposal> In(Transaction transaction, string[]? only) =>
        Between(transaction.Baseline, transaction.Environment, transaction.State.Sides, only);

    private List<Proposal> Between(
        IReadOnlyDictionary<string, string> baseline,
        IReadOnlyDictionary<string, string> environment,
        SideMemory sides,
        string[]? only
    )
    {
        var proposals = new List<Proposal>();
        foreach (var change in Environments.Compare(baseline, environment))
        {
            if (tracked.Take(change.Name, only, isInSnapshot: false) is { } variable)
                proposals.Add(Proposal.Describing(variable, change, entry => sides.Recall(change.Name, entry)));
        }

        var ordered = proposals.FindAll(proposal => proposal.Change.Before is null);
        ordered.AddRange(proposals.FindAll(proposal => proposal.Change.After is null));
        ordered.AddRange(proposals.FindAll(proposal => proposal.Change is { Before: not null, After: not null }));
        return ordered;
    }
}
