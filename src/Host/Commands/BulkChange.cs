using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>What the commands that load and unload have in common: check, show, ask, apply.</summary>
internal sealed class BulkChange(Caller caller, CurrentVariables variables, SnapshotReader reader, Terminal terminal)
{
    /// <param name="command">What undo calls this.</param>
    /// <param name="plans">The new layers. Changes that the shell cannot hold are reported and skipped.</param>
    /// <param name="options">What the user has asked to see and be asked.</param>
    public void Load(string command, List<LayerPlan> plans, ReviewOptions options)
    {
        var environment = new Dictionary<string, string>(caller.Environment);
        var review = new Review(terminal, options);
        var accepted = plans.ConvertAll(plan =>
            plan with { Proposals = review.OfLoad(caller.Session.Rules.Holdable(plan.Proposals, environment, terminal)) }
        );

        // Another command may have come between the questions and the lock.
        using var transaction = caller.Session.Begin(command);
        foreach (var plan in accepted.Where(plan => !plan.IsEmpty))
            transaction.Journal.Load(plan.Source, transaction.Admit(plan.Proposals), plan.Declarations);
        Finish(transaction, options);
    }

    /// <summary>Takes layers out, and loads another if one is given, as one step. It shows what that comes to in all.</summary>
    /// <returns>What changes in the shell.</returns>
    public List<Change> Unload(string command, Func<Journal, List<Layer>> pick, LayerPlan? replacement, ReviewOptions options)
    {
        using var transaction = caller.Session.Begin(command);
        var journal = transaction.Journal;
        var going = pick(journal);
        journal.Unload(going);
        foreach (var layer in going.Where(layer => layer.Source.Origin == LayerOrigin.Unknown).Reverse())
            UnrecordedLayers.TakeOut(journal, PatchesOfUnrecorded(layer.Name));
        if (replacement is not null)
            journal.Load(replacement.Source, transaction.Admit(replacement.Proposals), replacement.Declarations);

        var changes = transaction.Verify();
        var masking = variables.Declaring(journal.Declarations).WithSecretsOf(journal.Patches);
        new Review(terminal, options).OfLoad(
            changes.ConvertAll(change => Proposal.Describing(masking.GetFor(change.Name, change.After), change))
        );
        Finish(transaction, options);
        return changes;
    }

    private void Finish(Transaction transaction, ReviewOptions options)
    {
        // Output that cannot be written is a failure, and so has to come before the change.
        if (options.DryRun)
            transaction.Verify();
        else
            transaction.Commit(first: terminal.Flush);
    }

    private List<VariablePatch> PatchesOfUnrecorded(string name)
    {
        try
        {
            if (reader.Knows(name))
            {
                var patches = AsWritten.PatchesOfNamedFile(reader.Read(name), variables);
                terminal.Warn($"The record of '{name}' is gone. What it adds is taken out, but the old values are lost.");
                return patches.FindAll(patch => variables.Get(patch.Name).IsManaged);
            }
        }
        catch (FailureException)
        {
            // It is damaged, or a script. Either way, its name is all that can be taken out.
        }
        terminal.Warn(
            $"The record of '{name}' is gone, and no snapshot tells what it did. Its changes stay, and the old values are lost."
        );
        return [];
    }
}
