using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Narrows changes down to the variables that are managed, tracked and, if the user named any, named.</summary>
internal sealed class TrackedVariables(CommandContext context, string[]? named = null)
{
    /// <summary>What has changed since the baseline: new variables, then undefined ones, then the rest.</summary>
    public List<Proposal> SinceBaseline()
    {
        var state = context.Session.Folder.ReadState();
        return Since(context.Session.Folder.ReadBaseline(state), context.Environment, state.Sides);
    }

    public List<Proposal> Since(
        IReadOnlyDictionary<string, string> baseline,
        IReadOnlyDictionary<string, string> environment,
        SideMemory sides
    )
    {
        List<Proposal> added = [],
            removed = [],
            changed = [];
        foreach (var change in Environments.Compare(baseline, environment))
        {
            if (Take(change.Name) is { } variable)
                (
                    change.Before is null ? added
                    : change.After is null ? removed
                    : changed
                ).Add(Proposal.Describing(variable, change, entry => sides.Recall(change.Name, entry)));
        }
        added.AddRange(removed);
        added.AddRange(changed);
        return added;
    }

    /// <summary>What a snapshot would do to an environment.</summary>
    public List<Proposal> From(string snapshot, IReadOnlyDictionary<string, string> environment)
    {
        var patches = context.Snapshots.Read(snapshot);
        if (Array.Find(named ?? [], name => !patches.Exists(patch => patch.Name == name)) is { } absent)
            throw new FailureException($"the snapshot '{snapshot}' does not have {absent}");

        var proposals = new List<Proposal>();
        foreach (var patch in patches)
        {
            if (Take(patch.Name, isInSnapshot: true) is not { } variable)
                continue;
            var present = environment.GetValueOrDefault(patch.Name);
            var proposal = Proposal.ToApply(variable, EmptyEntryMarker.ReadStored(patch, variable.Type), present);
            if (present is null && proposal.ChangesAnything && patch.Patch is ListPatch && variable.Type is ListType list)
                Cautions.WarnOfHiddenDefault(patch.Name, list, context.Terminal);
            proposals.Add(proposal);
        }
        return proposals;
    }

    /// <summary>The environment after some snapshots, without touching the shell.</summary>
    public Dictionary<string, string> After(string[] snapshots)
    {
        var environment = new Dictionary<string, string>(context.Environment);
        foreach (var snapshot in snapshots)
        {
            foreach (var proposal in From(snapshot, environment))
                environment.Assign(proposal.Change.Name, proposal.Change.After);
        }
        return environment;
    }

    /// <param name="name">The variable.</param>
    /// <param name="isInSnapshot">Whether a snapshot names it, so that the user would wonder why it is left out.</param>
    private Variable? Take(string name, bool isInSnapshot = false)
    {
        if (named is not null && Array.IndexOf(named, name) < 0)
            return null;
        var variable = context.Variables.Resolve(name, context.Environment);
        var isNamed = isInSnapshot || named is not null;
        if (variable.IsManaged && context.Tracking.IsTracked(name, isNamed))
            return variable;

        if (!variable.IsManaged && isNamed)
            context.Terminal.Warn($"Skipped: {variable.WhyUnmanaged}.");
        else if (named is not null)
            context.Terminal.Warn($"Skipped: {name} is not tracked. To track it: epc track --track {name}");
        else if (isInSnapshot && context.Tracking.WhyLeftAlone(name) is { } reason)
            context.Terminal.Remark($"Skipped: {reason}. To track it: epc track --track {name}");
        return null;
    }
}
