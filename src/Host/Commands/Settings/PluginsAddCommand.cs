using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class PluginsAddCommand(PluginHost plugins, Terminal terminal)
{
    [Command(Description = "Copy one of the example plugins into your plugins folder, or list them.")]
    [Usage("epc plugins add\nepc plugins add elvish")]
    public void Run([Argument(Description = "The example."), Suggest(Suggestion.Examples)] string? name = null)
    {
        if (name is null)
        {
            Table.Print(
                terminal,
                Examples.Names.ConvertAll(example => new[] { example, string.Join(", ", Examples.OffersOf(example)) })
            );
            return;
        }
        if (!Examples.Names.Contains(name))
            throw new FailureException(
                $"there is no example '{name}'",
                $"The examples are: {string.Join(", ", Examples.Names)}."
            );
        terminal.WriteLine(terminal.Show(plugins.Users.AddScript(name, Examples.Read(name))));
    }
}
