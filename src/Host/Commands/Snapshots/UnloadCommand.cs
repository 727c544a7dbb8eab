using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class UnloadCommand(BulkChange bulk, LayerRemover remover, Terminal terminal)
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
        var options = new ReviewOptions(Quiet: quiet, Reveal: reveal, DryRun: dryRun);
        var changes = bulk.Rearrange("unload " + (all ? "--all" : string.Join(' ', names)), options, stack =>
        {
            var before = stack.Layers;
            List<Layer> going = all ? [.. before] : [.. names.SelectMany(name => remover.Named(name, before))];
            saves.AddRange(SavesThatStay(before, going));
            kept.AddRange(ChangedSince(before, remover.Remove(stack, going)));
        });
        if (quiet)
            return;
        kept.ForEach(name => terminal.Remark($"{name} was changed after the load, and stays as it is."));
        if (changes.Count == 0)
            terminal.Tell("Nothing changed in the environment.");
        saves.ForEach(name => terminal.Tell($"What was saved as '{name}' stays until you unload that."));
    }

    private static IEnumerable<string> SavesThatStay(IReadOnlyList<Layer> layers, List<Layer> going)
    {
        var takers = going.SelectMany(layer => layer.Variables.Select(one => SavedChanges.TakerOf(layer, one.Name, layers)));
        return takers.OfType<Layer>().Where(save => !going.Contains(save)).Select(save => save.Name).Distinct();
    }

    private static IEnumerable<string> ChangedSince(IReadOnlyList<Layer> layers, List<Change> unloaded)
    {
        foreach (var kept in unloaded.FindAll(change => change.Before == change.After))
        {
            var last = layers.Select(layer => layer.Find(kept.Name)).Last(variable => variable is not null)!;
            if (last.Patch.Patch is Assignment && last.InShell.After != kept.After)
                yield return kept.Name;
        }
    }
}
