using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class StartupRemoveCommand(SnapshotStore snapshots, StartupList startup)
{
    [Command(Description = "Stop new shells from loading these snapshots.")]
    [Usage("epc startup remove clang")]
    public void Run([Argument(Description = Flags.Snapshot), Suggest(Suggestion.StartupSnapshots)] string[] snapshot)
    {
        var removed = Array.ConvertAll(snapshot, name => snapshots.FileNamedBy(name) ?? name);
        if (removed.Except(startup.Read()).FirstOrDefault() is { } absent)
            throw new FailureException($"'{absent}' is not a start-up snapshot", "'epc startup list' shows those.");
        startup.Edit(entries => entries.Except(removed));
    }
}
