using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>A variable as <c>ep env</c> shows it.</summary>
/// <param name="Layered">What layers have done to it, from the bottom up.</param>
/// <param name="Unsaved">What the diff has for it, if anything.</param>
internal sealed record Listed(Variable Variable, string Value, List<Entry> Layered, Change? Unsaved)
{
    public string Name => Variable.Name;

    public List<Layer> Layers => [.. Layered.SelectMany(entry => new[] { entry.MadeBy, entry.SavedIn }).OfType<Layer>()];

    public ListType? List => Variable.AsListFor(Value);
}

/// <summary>The forms of <c>ep env</c>.</summary>
internal sealed class EnvironmentReport(Terminal terminal, Wording wording)
{
    public const string Legend = "+ from a layer, * unsaved. 'ep why NAME' tells more.";

    private const char ByLayer = '+';
    private const char Unsaved = '*';
    private const char Unmarked = ' ';
    private const int LongestAlignedName = 32;

    /// <param name="width">The terminal's; null for a pipe, which gets everything whole.</param>
    public void Print(List<Listed> variables, int? width)
    {
        var longest = Math.Min(LongestAlignedName, width / 3 ?? int.MaxValue);
        var nameWidths = variables.Select(one => Columns.Of(terminal.Show(one.Name)));
        var nameWidth = nameWidths.Where(name => name <= longest).DefaultIfEmpty().Max();
        foreach (var variable in variables)
        {
            var name = terminal.Show(variable.Name);
            // A name that is too long for the column gets a line of its own, so that the values stay aligned.
            if (width is { } columns && Columns.Of(name) > nameWidth)
            {
                terminal.WriteLine(terminal.Paint(Columns.Fit(name, columns), Colour.Cyan));
                name = "";
            }
            foreach (var (mark, text) in LinesOf(variable))
            {
                PrintLine(name, nameWidth, mark, text, width);
                name = "";
            }
        }
    }

    public JsonObject ToJson(Listed one) =>
        new()
        {
            ["name"] = one.Name,
            ["value"] = wording.Masked(one.Variable, one.Value),
            ["entries"] = one.List is { } list ? JsonArray.Of(MaskedEntries(one, list)) : new JsonNull(),
            ["type"] = one.Variable.Kind,
            ["layers"] = JsonArray.Of(one.Layers.Select(layer => layer.Name).Distinct()),
            ["unsaved"] = one.Unsaved is not null,
        };

    private static char MarkOfValue(Listed one)
    {
        if (one.Unsaved is not null)
            return Unsaved;
        return one.Layers.Count > 0 ? ByLayer : Unmarked;
    }

    private static HashSet<string> Gained(ListType list, IEnumerable<Change> changes) =>
        [.. changes.SelectMany(change => list.Parse(change.After).Except(list.Parse(change.Before)))];

    private List<(char Mark, string Text)> LinesOf(Listed one)
    {
        if (wording.Hides(one.Variable) || one.List is not { } list || list.Parse(one.Value) is not [_, ..] entries)
            return [(MarkOfValue(one), wording.Masked(one.Variable, one.Value)!)];

        var unsaved = Gained(list, one.Unsaved is null ? [] : [one.Unsaved]);
        var layered = Gained(list, one.Layered.Select(entry => entry.Change));
        char MarkOf(string entry) => unsaved.Contains(entry) ? Unsaved : layered.Contains(entry) ? ByLayer : Unmarked;
        var lines = entries.Zip(MaskedEntries(one, list), (entry, masked) => (Mark: MarkOf(entry), Text: masked)).ToList();
        // A change that only removes or moves entries would otherwise not show.
        if (!lines.Exists(line => line.Mark == MarkOfValue(one)))
            lines[0] = lines[0] with { Mark = MarkOfValue(one) };
        return lines;
    }

    private IEnumerable<string> MaskedEntries(Listed one, ListType list) =>
        list.Parse(one.Value).Select(wording.ForEntriesOf(one.Variable, one.Value));

    private void PrintLine(string name, int nameWidth, char mark, string text, int? width)
    {
        var padding = Columns.Pad(name, nameWidth)[name.Length..];
        var shown = $"{mark} {terminal.Show(text)}";
        if (width is { } columns)
            shown = Columns.Fit(shown, columns - nameWidth - 1);
        if (mark != Unmarked)
            shown = terminal.Paint(shown, mark == Unsaved ? Colour.Yellow : Colour.Green);
        terminal.WriteLine($"{(name.Length == 0 ? "" : terminal.Paint(name, Colour.Cyan))}{padding} {shown}");
    }
}
