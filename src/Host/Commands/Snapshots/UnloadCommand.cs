using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class UnloadCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Take a loaded snapshot back out, and keep your later edits.")]
    [Usage("ep unload clang")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.LoadedSnapshots)] string snapshot,
        [Option('n', Description = Flags.DryRun)] bool dryRun,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal
    )
    {
        using var transaction = caller.Session.Begin();
        var loads = transaction.State.Loads;
        if (!loads.Any(load => load.Name == snapshot))
            throw new FailureException(
                $"'{snapshot}' is not loaded in this shell",
                "'ep list --loaded' shows what is. To take back what you did here yourself, use 'ep undo'."
            );

        var (remaining, inShell, inBaseline) = Unloading.Unload(
            snapshot,
            loads,
            transaction.Environment,
            transaction.Baseline,
            variables.TypeOf
        );
        inShell.ForEach(change => transaction.TakeBack(change.Name, change.After, terminal));
        inBaseline.ForEach(change => transaction.SetBaseline(change.Name, change.After));
        transaction.State.Loads = remaining;

        var proposals = transaction.Verify().ConvertAll(change => Proposal.Describing(variables.Get(change.Name), change));
        new Review(terminal, new ReviewOptions(Quiet: quiet, Reveal: reveal)).OfLoad(proposals);
        terminal.Flush();
        if (!quiet)
            RemarkOnKept(loads, inShell);
        if (!dryRun)
            transaction.Commit("unload " + snapshot);
    }

    private void RemarkOnKept(IReadOnlyList<LoadedSnapshot> loads, List<Change> unloaded)
    {
        foreach (var kept in unloaded.FindAll(change => change.Before == change.After))
        {
            var last = loads.SelectMany(load => load.Variables).Last(variable => variable.Patch.Name == kept.Name);
            if (last.Patch.Patch is Assignment && last.InShell.After != kept.After)
                terminal.Remark($"{kept.Name} was changed after the load, and stays as it is.");
        }
    }
}
