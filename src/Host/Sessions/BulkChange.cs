using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>The path that many changes take into a shell at once: check, show, ask, apply.</summary>
internal sealed class BulkChange(Caller caller, Terminal terminal)
{
    /// <param name="command">What undo calls this.</param>
    /// <param name="proposals">The changes. Those that the shell cannot hold are reported and skipped.</param>
    /// <param name="options">What the user has asked to see and be asked.</param>
    /// <param name="record">Adds to the transaction, given the accepted changes as they were applied.</param>
    public void Apply(
        string command,
        List<Proposal> proposals,
        ReviewOptions options,
        Action<Transaction, List<Proposal>>? record = null
    )
    {
        var accepted = new Review(terminal, options).OfLoad(Holdable(proposals));

        // Another command may have come between the questions and the lock.
        using var transaction = caller.Session.Begin();
        var applied = accepted.ConvertAll(proposal => proposal.From(transaction.Environment.GetValueOrDefault(proposal.Name)));
        foreach (var proposal in applied)
            transaction.SetOrWarn(proposal.Name, proposal.Change.After, terminal);
        record?.Invoke(transaction, applied);

        // Output that cannot be written is a failure, and so has to come before the change.
        transaction.Verify();
        terminal.Flush();
        if (!options.DryRun)
            transaction.Commit(command);
    }

    private List<Proposal> Holdable(List<Proposal> proposals)
    {
        var rules = caller.Session.Rules;
        var environment = new Dictionary<string, string>(caller.Environment);
        var holdable = new List<Proposal>();
        foreach (var proposal in proposals)
        {
            var editsList = proposal.Patch.Patch is ListPatch;
            if (editsList && rules.ListRefusal(proposal.Name, proposal.Change.Before) is { } refusal)
            {
                terminal.Warn($"Skipped: {refusal}.");
                continue;
            }
            if (!rules.Allows(proposal.Change, environment, terminal))
                continue;
            environment.Assign(proposal.Name, proposal.Change.After);
            holdable.Add(proposal);
        }
        return holdable;
    }
}
