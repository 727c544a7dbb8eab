using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>The two forms of <c>ep why --rc</c>.</summary>
/// <param name="values">Those that the variable has had in the new shell, the first one first.</param>
internal sealed class RcReport(Variable variable, IReadOnlyList<RcValue> values, Wording wording, string? home)
{
    private readonly RcValue last = values[^1];

    private ListType? List => last.Value is null ? null : variable.AsListFor(last.Value);

    public void Print(Terminal terminal)
    {
        var name = terminal.Show(variable.Name);
        if (List is { } list && !wording.Hides(variable))
        {
            terminal.WriteLine(name + ":");
            Table.Print(terminal, Entries(list).ConvertAll(entry => new[] { "  " + entry.Value, Words(entry.Lines) }));
            return;
        }

        terminal.WriteLine(last.Value is null ? name + " is not defined" : $"{name}={wording.Show(variable, last.Value)}");
        if (last.Value is not null || last.Lines.Count > 0)
            terminal.WriteLine("  " + terminal.Show(Words(last.Lines)));
        foreach (var covered in Covered())
            terminal.WriteLine($"  covers '{wording.Show(variable, covered.Value)}', {terminal.Show(Words(covered.Lines))}");
    }

    public JsonObject ToJson()
    {
        var json = ToJson("value", last with { Value = wording.Masked(variable, last.Value) });
        json.SetBefore("value", "name", variable.Name);
        json["covers"] = JsonArray.Of(Covered(), one => ToJson("value", one with { Value = wording.Masked(variable, one.Value) }));
        json["entries"] = List is { } list ? JsonArray.Of(Entries(list), entry => ToJson("entry", entry)) : new JsonNull();
        return json;
    }

    private static JsonObject ToJson(string key, RcValue given) =>
        new()
        {
            [key] = given.Value,
            ["lines"] = JsonArray.Of(given.Lines, line => new JsonObject { ["file"] = line.File, ["line"] = line.Number }),
        };

    /// <summary>Gives each entry of a new value its line. One that was there before keeps its own.</summary>
    private static List<RcValue> Follow(List<RcValue> before, IReadOnlyList<string> after, IReadOnlyList<RcLine> lines)
    {
        // Of two copies of an entry, the new one is at the end that has grown.
        var hasGrownAtBack = after.Take(before.Count).SequenceEqual(before.Select(entry => entry.Value));
        var unmatched = new List<RcValue>(before);
        var followed = new RcValue[after.Count];
        foreach (var index in hasGrownAtBack ? Enumerable.Range(0, after.Count) : Enumerable.Range(0, after.Count).Reverse())
        {
            bool IsSame(RcValue entry) => entry.Value == after[index];
            var match = hasGrownAtBack ? unmatched.FindIndex(IsSame) : unmatched.FindLastIndex(IsSame);
            followed[index] = match < 0 ? new RcValue(after[index], lines) : unmatched[match];
            if (match >= 0)
                unmatched.RemoveAt(match);
        }

        return [.. followed];
    }

    private IEnumerable<RcValue> Covered() => List is null ? values.SkipLast(1).Where(one => one.Value is not null).Reverse() : [];

    private List<RcValue> Entries(ListType list)
    {
        var entries = new List<RcValue>();
        foreach (var value in values)
            entries = Follow(entries, list.Parse(value.Value), value.Lines);

        var mask = wording.ForEntriesOf(variable, last.Value);
        return entries.ConvertAll(entry => entry with { Value = mask(entry.Value!) });
    }

    /// <summary>The line itself, and the one of the rc file that has led there.</summary>
    private string Words(IReadOnlyList<RcLine> lines)
    {
        if (lines.Count == 0)
            return ReferenceEquals(lines, values[0].Lines) ? "from before the rc files" : "from a line that was not found";

        var outermost = lines.LastOrDefault(line => home is not null && Files.IsWithin(line.File, home)) ?? lines[^1];
        return outermost == lines[0] ? Words(lines[0]) : $"{Words(lines[0])}, by way of {Words(outermost)}";
    }

    private string Words(RcLine line) => $"{(home is [_, _, ..] ? Files.Moved(line.File, home, "~") : line.File)}:{line.Number}";
}
