using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class DeleteCommand(SnapshotStore snapshots, Terminal terminal)
{
    [Command(Description = "Delete a snapshot.")]
    [Usage("ep delete clang")]
    public void Run([Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot)
    {
        if (snapshots.Delete(snapshot) is { } backup)
            terminal.Remark($"Its backup is still in {backup}.");
    }
}
