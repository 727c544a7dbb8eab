using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class PluginsListCommand(PluginHost plugins, Terminal terminal)
{
    [Command(Description = "List every shell, type and heuristic, with its origin and state.")]
    [Usage("epc plugins list")]
    public void Run([Option(Description = Flags.Json)] bool json)
    {
        plugins.Users.IsSilent = true;
        var kinds = new PluginSurvey(plugins).Take();
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(kinds, ToJson)));
        else
            Table.Print(terminal, [.. kinds.Select(ToRow)]);
    }

    private string[] ToRow(KindStatus kind) =>
        [
            kind.Category ?? "-",
            kind.Kind ?? "-",
            kind.Origin.Replace(plugins.Users.Folder + "/", ""),
            kind.State,
            kind.Detail,
        ];

    private JsonObject ToJson(KindStatus kind)
    {
        var json = new JsonObject
        {
            ["category"] = kind.Category,
            ["kind"] = kind.Kind,
            ["origin"] = kind.Origin,
            ["state"] = kind.State,
            ["detail"] = kind.Detail,
        };
        if (kind is { Category: "shell", State: "active" })
        {
            var capabilities = plugins.RequireShell(kind.Kind!).Capabilities;
            json["capabilities"] = JsonArray.Of(
                Enum.GetValues<ShellCapabilities>().Where(one => (capabilities & one) != 0),
                one => one.ToString()
            );
        }
        return json;
    }
}
