using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>A layer that is yet to be applied.</summary>
internal sealed record LayerPlan(LayerSource Source, List<Proposal> Proposals);

/// <summary>The path that many changes take into a shell at once: check, show, ask, apply.</summary>
internal sealed class BulkChange(Caller caller, CurrentVariables variables, Terminal terminal)
{
    /// <param name="command">What undo calls this.</param>
    /// <param name="plans">The new layers. Changes that the shell cannot hold are reported and skipped.</param>
    /// <param name="options">What the user has asked to see and be asked.</param>
    public void Apply(string command, List<LayerPlan> plans, ReviewOptions options)
    {
        var environment = new Dictionary<string, string>(caller.Environment);
        var review = new Review(terminal, options);
        var accepted = plans.ConvertAll(plan => plan with { Proposals = review.OfLoad(Holdable(plan.Proposals, environment)) });

        // Another command may have come between the questions and the lock.
        using var transaction = caller.Session.Begin();
        var stack = StackOf(transaction);
        foreach (var plan in accepted.Where(plan => plan.Proposals.Count > 0))
            stack.Push(plan.Source, plan.Proposals);
        Finish(transaction, command, options);
    }

    /// <summary>Takes layers out or puts them in as one step, and shows what that comes to in all.</summary>
    /// <returns>What changes in the shell.</returns>
    public List<Change> Rearrange(string command, ReviewOptions options, Action<LayerStack> edit)
    {
        using var transaction = caller.Session.Begin();
        edit(StackOf(transaction));
        var changes = transaction.Verify();
        new Review(terminal, options).OfLoad(
            changes.ConvertAll(change => Proposal.Describing(variables.GetFor(change.Name, change.After), change))
        );
        Finish(transaction, command, options);
        return changes;
    }

    public LayerStack StackOf(Transaction transaction) => new(transaction, variables.TypeOf, terminal);

    private void Finish(Transaction transaction, string command, ReviewOptions options)
    {
        // Output that cannot be written is a failure, and so has to come before the change.
        transaction.Verify();
        terminal.Flush();
        if (!options.DryRun)
            transaction.Commit(command);
    }

    private List<Proposal> Holdable(List<Proposal> proposals, Dictionary<string, string> environment)
    {
        var holdable = new List<Proposal>();
        foreach (var proposal in proposals)
        {
            if (!caller.Session.Rules.Allows(proposal, environment, terminal))
                continue;
            environment.Assign(proposal.Name, proposal.Change.After);
            holdable.Add(proposal);
        }
        return holdable;
    }
}
