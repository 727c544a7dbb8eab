using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class DeleteCommand(
    Caller caller,
    SnapshotStore snapshots,
    StartupList startup,
    ProjectSettings settings,
    Terminal terminal
)
{
    [Command(Description = "Delete a snapshot, or drop variables from it.")]
    [Usage("ep delete clang\nep delete work/api API_TOKEN")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Argument(Description = "Drop only these variables."), Suggest(Suggestion.SnapshotVariables)] string[]? variable = null
    )
    {
        if (variable is [_, ..])
        {
            snapshots.DropVariables(snapshot, variable);
            if (caller.IsHooked && caller.Session.ReadJournal().Layers.Exists(layer => layer.Name == snapshot))
                terminal.Remark($"This shell has {snapshot} as it was. To update that: ep load {Quoting.Posix(snapshot)}");
            return;
        }

        var entry = snapshots.FileNamedBy(snapshot) ?? snapshot;
        var isAtStartup = startup.Read().Contains(entry);
        var projects = settings.UsingPrivately(entry);
        if (snapshots.Delete(snapshot) is { } backup)
            terminal.Remark($"Its backup is still in {backup}.");
        if (isAtStartup)
            terminal.Tell($"New shells still ask for it. To end that: epc startup remove {entry}");
        foreach (var other in snapshots.Using(entry))
            terminal.Tell($"The snapshot {other} still asks for it. To end that: ep edit --snapshot {Quoting.Posix(other)}");
        foreach (var folder in projects)
            terminal.Tell($"The project {folder} still asks for it. To end that, run there: ep project unuse {entry}");
    }
}
