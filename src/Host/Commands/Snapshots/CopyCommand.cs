using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class CopyCommand(SnapshotStore snapshots)
{
    [Command(Description = "Copy a snapshot.")]
    [Usage("ep copy work/api work/api-test\nep copy ./team.json team")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Argument(Description = "The copy's name or path."), Suggest(Suggestion.Snapshots)] string @new,
        [Option('f', Description = Flags.Overwrite)] bool force,
        [Option(Description = Flags.Portable)] bool portable
    ) => new SnapshotCopier(snapshots).Copy(snapshot, @new, force, portable);
}
