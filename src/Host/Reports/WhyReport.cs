using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>The two forms of <c>ep why</c>.</summary>
internal sealed class WhyReport(Variable variable, string? value, Provenance provenance, Wording wording)
{
    private readonly ListType? list = value is null ? null : variable.AsListFor(value);
    private readonly List<Given> stack = provenance.OfValue();

    private Func<string, string> MaskEntry => field ??= wording.ForEntriesOf(variable, [.. stack.Select(given => given.Text)]);

    /// <summary>Whether the shell started with the value, or with one of its entries.</summary>
    public bool HasInherited =>
        value is not null && (list is null ? stack[..1] : provenance.OfEntries(list)).Exists(one => one.By == Giver.Inherited);

    public void Print(Terminal terminal)
    {
        var name = terminal.Show(variable.Name);
        if (list is not null)
        {
            terminal.WriteLine(name + ":");
            var entries = provenance.OfEntries(list).Select(entry => new[] { "  " + Entry(entry), Words(entry.By) });
            var removed = provenance.OfRemovedEntries(list).Select(
                entry => new[] { "- " + Entry(entry), Remover(entry.By) }
            );
            Table.Print(terminal, [.. entries, .. removed]);
            PrintLostDefaults(terminal);
            return;
        }

        terminal.WriteLine(value is null ? name + " is not defined" : $"{name}={wording.Show(variable, value)}");
        if (value is not null || stack[0].By != Giver.Inherited)
            terminal.WriteLine("  " + terminal.Show(Words(stack[0].By)));
        PrintLostDefaults(terminal);
        foreach (var covered in stack.Skip(1).Where(covered => covered.Text is not null))
            terminal.WriteLine($"  covers '{wording.Show(variable, covered.Text)}', {terminal.Show(Words(covered.By))}");
    }

    public JsonObject ToJson() =>
        new()
        {
            ["name"] = variable.Name,
            ["value"] = wording.Masked(variable, value),
            ["origin"] = stack[0].By.Kind,
            ["by"] = stack[0].By.Name,
            ["covers"] = JsonArray.Of(stack.Skip(1), covered =>
                ToJson("value", wording.Masked(variable, covered.Text), covered.By)
            ),
            ["entries"] = list is null ? new JsonNull() : EntriesToJson(provenance.OfEntries(list)),
            ["removed"] = list is null ? new JsonNull() : EntriesToJson(provenance.OfRemovedEntries(list)),
            ["file"] = provenance.Topmost?.Patch?.Place?.File,
            ["line"] = provenance.Topmost?.Patch?.Place is { Line: > 0 and var line } ? line : new JsonNull(),
            ["store"] = provenance.Topmost?.Patch?.From ?? provenance.Topmost?.Patch?.Place?.Store,
            ["winsOverDefaultsOf"] = JsonArray.Of(provenance.WithLostDefaults, layer => layer.Name),
        };

    private static JsonObject ToJson(string key, string? text, Giver by) =>
        new() { [key] = text, ["origin"] = by.Kind, ["by"] = by.Name };

    private static string Words(Giver by) =>
        by.Kind switch
        {
            "layer" => "from the layer " + by.Name,
            "command" => $"from '{by.Name}'",
            "hand" => "changed by hand",
            _ => "inherited",
        };

    private static string Remover(Giver by) =>
        by.Kind switch
        {
            "layer" => "removed by the layer " + by.Name,
            "command" => $"removed by '{by.Name}'",
            _ => "removed by hand",
        };

    private void PrintLostDefaults(Terminal terminal)
    {
        foreach (var layer in provenance.WithLostDefaults)
            terminal.WriteLine("  wins over the default of the layer " + terminal.Show(layer.Name));
    }

    private JsonArray EntriesToJson(List<Given> entries) =>
        JsonArray.Of(entries, entry => ToJson("entry", Entry(entry), entry.By));

    private string? Entry(Given entry) => entry.Text is null ? null : MaskEntry(entry.Text);
}
