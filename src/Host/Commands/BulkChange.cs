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
        if (!options.Ask && plans.Exists(plan => plan.ChangesLayers))
        {
            Exchange(command, pick: _ => [], plans, options);
            return;
        }

        var environment = new Dictionary<string, string>(caller.Environment);
        var review = new Review(terminal, options);
        var accepted = plans.ConvertAll(plan =>
            plan with { Proposals = review.OfLoad(caller.Session.Rules.Holdable(plan.Proposals, environment, terminal)) }
        );

        // Another command may have come between the questions and the lock.
        using var transaction = caller.Session.Begin(command);
        var remarks = Apply(transaction, going: [], accepted);
        Finish(transaction, remarks, options);
    }

    /// <summary>Takes layers out, and loads others, as one step. It shows what that comes to in all.</summary>
    /// <returns>What changes in the shell.</returns>
    public List<Change> Exchange(string command, Func<Journal, List<Layer>> pick, List<LayerPlan> plans, ReviewOptions options)
    {
        using var transaction = caller.Session.Begin(command);
        var journal = transaction.Journal;
        var remarks = Apply(transaction, pick(journal), plans);
        var changes = transaction.Verify();
        var masking = variables.Declaring(journal.Declarations).WithSecretsOf(journal.Patches);
        new Review(terminal, options).OfLoad(
            changes.ConvertAll(change => Proposal.Describing(masking.GetFor(change.Name, change.After), change))
        );
        Finish(transaction, remarks, options);
        return changes;
    }

    /// <summary>The layers that have come or gone though the user has not named them.</summary>
    private static List<string> RemarksOn(Journal journal, List<Layer> earlier, List<Layer> named)
    {
        var present = journal.Layers;
        var remarks = new List<string>();
        foreach (var gone in earlier.Except(named).Where(one => !present.Exists(other => other.Name == one.Name)))
        {
            if (present.Find(other => other.Relations.FamilySharedWith(gone.Relations) is not null) is { } successor)
                remarks.Add($"{successor.Name} replaces {gone.Name}.");
            else if (gone.IsOnlyRequired)
                remarks.Add($"{gone.Name} goes too, as nothing requires it any more.");
        }

        foreach (var come in present.Where(one => one.IsOnlyRequired && !earlier.Exists(other => other.Name == one.Name)))
            remarks.Add($"{come.Name} comes too, as {journal.Requiring(come.Source, come.Relations)[0].Name} requires it.");
        return [.. remarks.Distinct()];
    }

    /// <returns>What there is to say of families and requirements.</returns>
    private List<string> Apply(Transaction transaction, List<Layer> going, List<LayerPlan> plans)
    {
        var journal = transaction.Journal;
        var (earlier, unmet) = (journal.AllLayers.FindAll(layer => layer.IsOn), journal.UnmetRequirements());
        journal.Unload(going);
        foreach (var layer in going.Where(layer => layer.Source.Origin == LayerOrigin.Unknown).Reverse())
            UnrecordedLayers.TakeOut(journal, PatchesOfUnrecorded(layer.Name));
        plans.ForEach(plan => plan.LoadInto(journal, transaction.Admit(plan.Proposals)));
        if (journal.AllLayers.TrueForAll(layer => layer.Relations.IsEmpty && !layer.IsOnlyRequired))
            return [];

        journal.UnloadUnneeded();
        journal.RequireNoMoreUnmetThan(unmet);
        return RemarksOn(journal, earlier, going);
    }

    private void Finish(Transaction transaction, List<string> remarks, ReviewOptions options)
    {
        // Output that cannot be written is a failure, and so has to come before the change.
        if (options.DryRun)
            transaction.Verify();
        else
            transaction.Commit(first: terminal.Flush);
        if (!options.Quiet)
            remarks.ForEach(terminal.Tell);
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
