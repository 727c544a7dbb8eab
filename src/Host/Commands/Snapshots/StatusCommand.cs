using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class StatusCommand(Caller caller, UnsavedChanges unsaved, Terminal terminal)
{
    [Command(Description = "Show this shell's layers in order, and what is unsaved.")]
    [Usage("ep status")]
    public void Run([Option(Description = Flags.Json)] bool json, [Option(Description = Flags.Reveal)] bool reveal)
    {
        var layers = caller.Session.ReadLayers();
        var changes = unsaved.Now();
        if (json)
        {
            var report = new DiffReport(terminal, new Wording(terminal, reveal));
            var status = new JsonObject
            {
                ["layers"] = JsonArray.Of(layers, ToJson),
                ["unsaved"] = JsonArray.Of(changes, report.ToJson),
            };
            terminal.Write(JsonWriter.Write(status));
            return;
        }

        terminal.WriteLine(layers.Count == 0 ? "No layers." : "Layers, from the bottom up:");
        Table.Print(
            terminal,
            [.. layers.Select(layer => new[] { "  " + layer.Name, Origin(layer), Wording.FewNames(VariablesOf(layer)) })]
        );
        var names = string.Join(", ", changes.Select(change => change.Name));
        terminal.WriteLine(changes.Count == 0 ? "Nothing is unsaved." : "Unsaved: " + terminal.Show(names));
    }

    private static IEnumerable<string> VariablesOf(Layer layer) => layer.Variables.Select(variable => variable.Name);

    private static string Origin(Layer layer)
    {
        var origin = LayerJson.WordFor(layer.Source.Origin);
        return layer.IsInherited ? origin + ", inherited" : origin;
    }

    private static JsonObject ToJson(Layer layer) =>
        new()
        {
            ["name"] = layer.Name,
            ["origin"] = LayerJson.WordFor(layer.Source.Origin),
            ["path"] = layer.Source.Path,
            ["inherited"] = layer.IsInherited,
            ["variables"] = JsonArray.Of(VariablesOf(layer)),
        };
}
