using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class LoadCommand(Caller caller, SnapshotResolver resolver, BulkChange bulk)
{
    [Command(Description = "Apply a snapshot to this shell.")]
    [Usage("ep load clang\nep load -n work/api", Shortcuts = "ep { SNAPSHOT")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option('n', Description = Flags.DryRun)] bool dryRun,
        [Option('p', Description = Flags.Patch)] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        var proposals = resolver.Propose(snapshot, caller.Environment, only: variable);
        var options = new ReviewOptions(patch, quiet, reveal, dryRun);
        bulk.Apply(
            "load " + snapshot,
            proposals,
            options,
            (transaction, applied) => Loading.Record(snapshot, transaction, applied)
        );
    }
}
