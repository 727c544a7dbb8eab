using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class UnloadCommand(Caller caller, BulkChange bulk, ToolRecords records, Terminal terminal)
{
    [Command(Description = "Take layers back out, and keep your later edits.")]
    [Usage("ep unload clang\nep unload .venv/bin/activate")]
    public void Run(
        [Option(Description = "Every layer.")] bool all,
        [Option('n', Description = Flags.DryRun)] bool dryRun,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = "What was loaded, saved, imported or sourced."), Suggest(Suggestion.Layers)] string[]? layer = null
    )
    {
        var names = layer ?? [];
        if (all == names.Length > 0)
            throw new UsageException(all ? "give either names or --all" : "LAYER is missing", "See 'ep unload --help'.");

        var kept = new List<string>();
        var saves = new List<string>();
        var takesChangesByHand = false;
        var options = new ReviewOptions(Quiet: quiet, Reveal: reveal, DryRun: dryRun);
        List<Layer> Pick(Journal journal)
        {
            var layers = journal.Layers;
            var named = names.SelectMany(name => LayerSearch.Named(name, layers, caller.WorkingFolder));
            var going = all ? layers : [.. named.Distinct()];
            saves.AddRange(SavesThatStay(journal, going));
            kept.AddRange(ChangedSince(journal, going));
            takesChangesByHand = going.SelectMany(journal.EntriesOf).Any(entry => entry is { MadeBy: null, Command: null });
            return going;
        }

        var changes = bulk.Exchange("unload " + (all ? "--all" : string.Join(' ', names)), Pick, plans: [], options);
        if (takesChangesByHand && changes.Count > 0 && !dryRun)
            records.Mention(quiet);
        if (quiet)
            return;
        kept.ForEach(name => terminal.Remark($"{name} was changed after the load, and stays as it is."));
        if (changes.Count == 0)
            terminal.Tell("Nothing changed in the environment.");
        saves.ForEach(name => terminal.Tell($"What was saved as '{name}' stays until you unload that."));
    }

    private static IEnumerable<string> SavesThatStay(Journal journal, List<Layer> going)
    {
        var saves = going.SelectMany(journal.EntriesOf).Select(entry => entry.SavedIn).OfType<Layer>();
        return saves.Except(going).Select(save => save.Name).Distinct();
    }

    /// <summary>The plain values of these layers that the user has replaced.</summary>
    private static IEnumerable<string> ChangedSince(Journal journal, List<Layer> going)
    {
        var histories = going.SelectMany(journal.VariablesOf).Distinct().Select(journal.HistoryOf);
        var edited = histories.Where(history => history.Topmost is { Owner: null });
        return edited.Where(history => history.Type is not ListType).Select(history => history.Name);
    }
}
