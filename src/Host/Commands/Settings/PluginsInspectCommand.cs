using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;

namespace Envprobe.Host.Commands;

internal sealed class PluginsInspectCommand(IAssemblyLoader loader, Terminal terminal)
{
    [Command(Description = "Print the cache record of one plugin. Envprobe calls this in a child process.")]
    [Usage("epc plugins inspect /path/to/plugin.csx")]
    public void Run([Argument(Description = "The plugin. Without it, its path is read from standard input.")] string? file = null)
    {
        var runtime = loader.RequireRuntime();
        file ??= RawText.Decode(Files.ReadArgument("-"));
        var record = runtime.InspectHere(new PluginFile(Path.GetFullPath(file)), new Watchdog(terminal));
        terminal.Write(record.ToBytes());
    }
}
