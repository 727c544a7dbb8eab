using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class EditCommand(SnapshotStore snapshots, Editor editor, Terminal terminal)
{
    [Command(Description = "Edit a snapshot in $VISUAL or $EDITOR.")]
    [Usage("ep edit --snapshot clang")]
    public void Run(
        [Option(ValueName = "SNAPSHOT", Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot
    )
    {
        var original = snapshots.ReadBytes(snapshot);
        var isChanged = editor.EditAndKeepIfRefused(Path.GetFileName(snapshots.PathOf(snapshot)), original, (edited, draft) =>
        {
            snapshots.Parse(snapshot, edited, draft);
            snapshots.Replace(snapshot, edited, present =>
            {
                if (!original.AsSpan().SequenceEqual(present))
                    throw new FailureException($"'{snapshot}' was changed while you edited it");
            });
        });
        if (!isChanged)
            terminal.Remark("Nothing was changed.");
    }
}
