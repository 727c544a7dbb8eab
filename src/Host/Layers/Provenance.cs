using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>Who gave a value or an entry.</summary>
/// <param name="Kind">inherited, layer, command or hand.</param>
internal sealed record Giver(string Kind, string? Name = null)
{
    public static readonly Giver Inherited = new("inherited");
    public static readonly Giver Hand = new("hand");

    public static Giver Of(Entry entry) =>
        entry switch
        {
            { Owner: { } layer } => new("layer", layer.Name),
            { Command: { } command } => new("command", "ep " + command),
            _ => entry.IsInherited ? Inherited : Hand,
        };
}

/// <summary>A value or an entry, and where it came from.</summary>
/// <param name="Text">Null for a variable that is undefined.</param>
internal sealed record Given(string? Text, Giver By);

/// <summary>Reads from one variable's history where its value came from.</summary>
internal sealed class Provenance(VariableHistory history)
{
    private readonly List<ReplayedEntry> newestFirst = [.. history.Replay().Where(one => one.Entry.GivesValue).Reverse()];

    /// <summary>The last change; null if there is none.</summary>
    public Entry? Topmost => newestFirst.FirstOrDefault()?.Entry;

    /// <summary>The layers whose defaults have lost to the present value.</summary>
    public List<Layer> WithLostDefaults
    {
        get
        {
            var above = history.Entries[(history.Entries.FindLastIndex(entry => entry.GivesValue) + 1)..];
            var lost = above.FindAll(entry => entry is { Applies: true, Patch.Keeping: Keeping.OverDefault });
            return lost.ConvertAll(entry => entry.Owner!);
        }
    }

    /// <summary>
    /// The value, and then each that it covers, from the top down. Of one layer's or the user's edits, the last counts.
    /// </summary>
    public List<Given> OfValue()
    {
        var shown = newestFirst.Where((one, index) => index == 0 || newestFirst[index - 1].Entry.Owner != one.Entry.Owner);
        var stack = shown.Select(one => new Given(one.Change.After, Giver.Of(one.Entry))).ToList();
        if (history.FirstValue is not null || stack.Count == 0)
            stack.Add(new Given(history.FirstValue, Giver.Inherited));
        return stack;
    }

    /// <summary>One for each entry of the value, in its order.</summary>
    public List<Given> OfEntries(ListType list)
    {
        var copiesSoFar = new Dictionary<string, int>();
        var given = new List<Given>();
        var giversByEntry = Givers(list);
        foreach (var entry in list.Parse(history.Value))
        {
            var copy = copiesSoFar.GetValueOrDefault(entry);
            copiesSoFar[entry] = copy + 1;
            given.Add(new Given(entry, giversByEntry[entry].ElementAtOrDefault(copy) ?? Giver.Hand));
        }
        return given;
    }

    /// <summary>The entries that the list had at first, or from a layer, and lacks now, each with whoever took it out.</summary>
    public List<Given> OfRemovedEntries(ListType list)
    {
        var fromLayers = newestFirst.Where(one => one.Entry.Owner is not null).SelectMany(one => Gained(list, one.Change));
        var removed = list.Parse(history.FirstValue).Concat(fromLayers).Except(list.Parse(history.Value));
        return [.. removed.Select(entry => new Given(entry, RemoverOf(list, entry)))];
    }

    /// <summary>An entry once for each copy that the change added.</summary>
    private static List<string> Gained(ListType list, Change change)
    {
        var gained = list.Parse(change.After).ToList();
        foreach (var entry in list.Parse(change.Before))
            gained.Remove(entry);
        return gained;
    }

    /// <summary>For each entry, those who added a copy, from the top down.</summary>
    private ILookup<string, Giver> Givers(ListType list)
    {
        var given = new List<Given>();
        foreach (var (entry, change) in newestFirst)
        {
            var gained = Gained(list, change);
            var edits = (entry.Patch?.Patch as ListPatch)?.Edits ?? [];
            // An entry that was there already has moved to the layer's place.
            var claimed = edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry).Except(gained);
            given.AddRange(gained.Concat(claimed).Select(text => new Given(text, Giver.Of(entry))));
        }
        given.AddRange(list.Parse(history.FirstValue).Select(text => new Given(text, Giver.Inherited)));
        return given.ToLookup(one => one.Text!, one => one.By);
    }

    private Giver RemoverOf(ListType list, string text)
    {
        var remover = newestFirst.Find(one => list.Parse(one.Change.Before).Contains(text));
        return remover is null ? Giver.Hand : Giver.Of(remover.Entry);
    }
}
