using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class SwitchCommand(Caller caller, SnapshotReader reader, SnapshotPlanner planner, BulkChange bulk)
{
    [Command(Description = "Swap one loaded snapshot for another.")]
    [Usage("ep switch jdk/21\nep switch gcc clang", Synopsis = "[OLD] NEW")]
    public void Run(
        [Argument(Description = "OLD is unloaded, and NEW is loaded. jdk/21 alone replaces its family, or else all of jdk/.")]
        [Suggest(Suggestion.Snapshots)]
            string[] snapshot,
        [Option('n', Description = Flags.DryRun)] bool dryRun,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal
    )
    {
        if (snapshot.Length > 2)
            throw new UsageException($"unexpected argument '{snapshot[2]}'", "See 'ep switch --help'.");
        var name = snapshot[^1];
        var goesByFamily = snapshot.Length == 1 && reader.RelationsOf(name).Families.Count > 0;
        if (snapshot.Length == 1 && !name.Contains('/') && !goesByFamily)
            throw new UsageException(
                $"'{name}' is in no folder, so it is not clear what it replaces",
                (reader.Knows(name) ? $"Write: ep switch OLD {name}. " : "") + $"For a project's stage, write: ep stage {name}"
            );

        var definition = reader.Read(name);
        List<Layer> Replaced(Journal journal)
        {
            var named = snapshot.Length == 2
                ? LayerSearch.Named(snapshot[0], journal.Layers, caller.WorkingFolder)
                : LayerSearch.InSameFolder(definition.Source, goesByFamily ? [] : journal.Layers);
            // The load replaces another of the family by itself, in its place.
            return named.FindAll(one => one.Source.IsProject || one.Relations.FamilySharedWith(definition.Relations) is null);
        }

        var without = caller.ReadJournal();
        without.Unload(Replaced(without));
        var plans = planner.PlanLoad(definition, without, dryRun);
        var options = new ReviewOptions(Quiet: quiet, Reveal: reveal, DryRun: dryRun);
        bulk.Exchange("switch " + string.Join(' ', snapshot), Replaced, plans, options);
    }
}
