using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;

namespace Envprobe.Host.Commands;

internal sealed class PluginsNewCommand(PluginHost plugins, Terminal terminal)
{
    public static readonly string[] Categories = ["heuristic", "type", "shell", "store"];

    [Command(Description = "Write a working plugin to start from.")]
    [Usage("epc plugins new heuristic dirs")]
    public void Run(
        [Argument(Description = "heuristic, type, shell or store."), Suggest(Suggestion.PluginCategories)] string category,
        [Argument(Description = "The kind that it registers, and the name of its file.")] string name
    )
    {
        if (!Categories.Contains(category))
            throw new UsageException($"'{category}' is not heuristic, type, shell or store");
        if (!KindName.IsValid(name))
            throw new FailureException($"'{name}' is not a kind name: {KindName.Rule}");

        // The template would take the place of a working kind at once.
        if (new PluginSurvey(plugins).Take().Find(kind => kind.Category == category && kind.Kind == name) is { } taken)
            throw new FailureException(
                $"the {category} '{name}' already exists ({taken.Origin})",
                "Choose another name. To override it, change the kind in the new file."
            );

        var path = plugins.Users.AddScript(name, Resources.Read(category + ".csx").Replace("@NAME@", name));
        terminal.WriteLine(terminal.Show(path));
    }
}
