using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class LoadCommand(
    Caller caller,
    SnapshotReader reader,
    SnapshotPlanner planner,
    ScriptPermits permits,
    BulkChange bulk
)
{
    [Command(Description = "Apply snapshots to this shell.")]
    [Usage("ep load clang work/api\nep load -n ./team.json PATH", Shortcuts = "ep { SNAPSHOT")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option('n', Description = Flags.DryRun)] bool dryRun,
        [Option('p', Description = Flags.Patch), ReadsInput] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(Description = Flags.Run)] bool run,
        [
            Argument(Description = "Only these of its variables. Any other word is a further snapshot."),
            Suggest(Suggestion.Variables)
        ]
            string[]? variable = null
    )
    {
        var journal = caller.ReadJournal();
        var plans = new List<LayerPlan>();
        for (string[] words = [snapshot, .. variable ?? []]; words.Length > 0;)
        {
            var definition = reader.Read(words[0]);
            var only = words.Skip(1).TakeWhile(definition.Has).ToArray();
            words = words[(1 + only.Length)..];
            if (words is [var next, ..] && !SnapshotStore.IsPath(next) && !reader.Knows(next))
                throw new FailureException(
                    $"the snapshot '{definition.Name}' does not have {next}",
                    "Nor is there a snapshot of that name."
                );
            plans.AddRange(planner.PlanLoad(definition, journal, dryRun, permits.For(definition, run), only is [] ? null : only));
        }

        var named = plans.Where(plan => plan.Loading is { IsOnlyRequired: false, IsRenewal: false });
        var names = string.Join(' ', named.Select(plan => plan.Source.Name));
        bulk.Load("load " + names, plans, new ReviewOptions(patch, quiet, reveal, dryRun));
    }
}
