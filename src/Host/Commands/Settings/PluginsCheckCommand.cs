using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;

namespace Envprobe.Host.Commands;

internal sealed class PluginsCheckCommand(PluginHost plugins, Terminal terminal)
{
    [Command(Description = "Compile and load all your plugins afresh, and print every fault.")]
    [Usage("epc plugins check")]
    public int Run()
    {
        var users = plugins.Users;
        users.IsSilent = true;
        if (!users.Enabled)
            throw new FailureException("ENVPROBE_NO_PLUGINS is set, so no plugin is loaded");
        if (Files.Exists(users.Folder) && !Files.IsReadable(users.Folder))
            throw Files.Failure("read", users.Folder);

        var inspected = users.InspectAll();
        foreach (var plugin in inspected)
        {
            plugin.Record.Printed.ForEach(line => terminal.WriteLine(Terminal.Escape($"{plugin.Path} printed: {line}")));
            var faults = users.Faults(plugin);
            foreach (var line in plugin.Record.Diagnostics.Union(faults))
                terminal.WriteLine(Terminal.Escape(line));
            if (faults.Count == 0)
                terminal.WriteLine(Terminal.Escape($"{plugin.Path}: ok ({string.Join(", ", plugin.Record.Offers)})"));
        }
        PointOutMisnamedScripts(users.Folder);
        EditorFiles.Refresh(users.Folder);
        if (inspected.Count == 0)
            terminal.WriteLine($"There are no plugins in {terminal.Show(users.Folder)}.");
        return inspected.Any(plugin => users.Faults(plugin).Count > 0) ? 1 : 0;
    }

    private void PointOutMisnamedScripts(string folder)
    {
        if (!Files.Exists(folder))
            return;
        foreach (var name in Files.List(folder))
        {
            if (name.EndsWith(".cs", StringComparison.Ordinal) && name[0] is not ('_' or '.'))
                terminal.WriteLine(Terminal.Escape($"{folder}/{name}: not loaded; a script's name ends in .csx"));
        }
    }
}
