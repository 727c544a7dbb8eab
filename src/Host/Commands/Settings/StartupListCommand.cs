using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class StartupListCommand(StartupList startup, Terminal terminal)
{
    [Command(Description = "List the snapshots that every new shell loads, in order.")]
    [Usage("epc startup list")]
    public void Run([Option(Description = Flags.Json)] bool json)
    {
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(startup.Read())));
        else
            startup.Read().ForEach(entry => terminal.WriteLine(terminal.Show(entry)));
    }
}
