using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class ListCommand(Caller caller, SnapshotStore snapshots, Terminal terminal)
{
    [Command(Description = "List the snapshots.")]
    [Usage("ep list --loaded")]
    public void Run(
        [Option(Description = "Only those loaded in this shell, in the order of loading.")] bool loaded,
        [Option(Description = Flags.Json)] bool json
    )
    {
        var names = loaded ? caller.Session.LoadedSnapshots() : snapshots.Names();
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(names, name => name)));
        else
            names.ForEach(name => terminal.WriteLine(terminal.Show(name)));
    }
}
