using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>The journal's entries for one variable, oldest first. Its value is what they make of the first one.</summary>
internal sealed class VariableHistory(string name, string? firstValue, Func<string, VariableType> typeOf)
{
    public string Name => name;

    public string? FirstValue { get; set; } = firstValue;

    /// <summary>
    /// The result of the last replay. It is stored, so that a command replays only the variables that it changes.
    /// </summary>
    public string? Value { get; set; } = firstValue;

    public List<Entry> Entries { get; } = [];

    /// <summary>Set once a layer has edited the variable as a list. It is then one, whatever its type says.</summary>
    public char? Separator { get; set; }

    public VariableType Type => Separator is { } separator ? VariablePatch.ListTypeFor(typeOf(name), separator) : typeOf(name);

    public string? Baseline => Entries.Exists(IsUnsaved) ? ValueWith(entry => entry.IsInBaseline) : Value;

    /// <summary>The entry that has had the last word.</summary>
    public Entry? Topmost => Entries.FindLast(entry => entry is { Applies: true, ChangesNothing: false });

    public void NoteSeparator(VariablePatch patch)
    {
        if (patch.Patch is ListPatch)
            Separator = patch.Separator;
    }

    /// <summary>Adds an entry that leads from the present value to another.</summary>
    public Entry Append(string? value, int time)
    {
        var entry = new Entry(new Change(name, Value, value), time);
        Entries.Add(entry);
        Value = value;
        return entry;
    }

    /// <summary>Adds a layer's patch above what is older than the layer, and beneath all else.</summary>
    public Entry Insert(VariablePatch patch, Layer layer)
    {
        var place = Entries.FindLastIndex(entry => entry.Time < layer.Number) + 1;
        var before = ValueBeneath(layer);
        var change = new Change(name, before, patch.Apply(typeOf(name), before));
        var entry = new Entry(change, layer.Number) { MadeBy = layer, Patch = patch };
        Entries.Insert(place, entry);
        NoteSeparator(patch);
        return entry;
    }

    /// <summary>Puts an entry out of undo's reach.</summary>
    /// <returns>The entry that stands in its place.</returns>
    public Entry Detach(Entry entry) => Entries[Entries.IndexOf(entry)] = entry.Copy();

    public List<ReplayedEntry> Replay() => Replay(Entries);

    public string? ValueWith(Predicate<Entry> counts) =>
        Replay(Entries.FindAll(counts)).LastOrDefault() is { } last ? last.Change.After : FirstValue;

    public string? ValueWithout(Predicate<Layer> goes)
    {
        bool Goes(Entry entry) => entry.Owner is { } owner && goes(owner);
        return Entries.Exists(Goes) ? ValueWith(entry => !Goes(entry)) : Value;
    }

    public string? ValueBeneath(Layer layer) => ValueWith(entry => entry.Time < layer.Number && entry.Owner != layer);

    /// <returns>Null unless a file or script has had the last word beneath the layer, which is null for one to come.</returns>
    public Place? PlaceBeneath(Layer? layer) =>
        Entries.FindLast(entry => entry.GivesValue && (layer is null || entry.Time < layer.Number))?.Patch?.Place;

    /// <summary>What an entry makes of a value, which may be another than it began from.</summary>
    public string? Repeat(Entry entry, string? value)
    {
        var change = entry.Change;
        if (value == change.Before)
            return change.After;
        if (entry.Patch is { } patch)
            return patch.Apply(typeOf(name), value);
        return ReplacesList(change) ? change.After : Rebasing.Rebase(change, value, _ => Type);
    }

    /// <summary>The user's latest edits, if they began from this value. Going back to it leaves nothing of them.</summary>
    public List<Entry> EditsSince(string? value)
    {
        var replayed = Replay();
        var latestEdits = replayed[(replayed.FindLastIndex(one => !one.Entry.IsOwnEdit) + 1)..];
        return [.. latestEdits.SkipWhile(one => one.Change.Before != value).Select(one => one.Entry)];
    }

    /// <summary>The entries that make up the diff. Older unsaved ones, which a layer hides, are not among them.</summary>
    public List<Entry> EntriesInDiff()
    {
        var baseline = Baseline;
        var inDiff = new HashSet<Entry>();
        foreach (var entry in Entries.FindAll(entry => entry.Applies).AsEnumerable().Reverse())
        {
            if (!entry.IsInBaseline)
                inDiff.Add(entry);
            else if (ValueWith(one => !inDiff.Contains(one)) == baseline && ValueOnceSaved(inDiff) == Value)
                break;
        }
        return [.. inDiff];
    }

    private static bool IsUnsaved(Entry entry) => entry.Applies && !entry.IsInBaseline;

    private string? ValueOnceSaved(HashSet<Entry> saved) => ValueWith(entry => entry.IsInBaseline || saved.Contains(entry));

    private List<ReplayedEntry> Replay(List<Entry> entries)
    {
        var replayed = new List<ReplayedEntry>();
        var value = FirstValue;
        foreach (var entry in entries.FindAll(entry => entry.Applies))
        {
            var change = new Change(name, value, Repeat(entry, value));
            replayed.Add(new ReplayedEntry(entry, change));
            value = change.After;
        }
        return replayed;
    }

    /// <summary>With none of its entries left, the list was not edited but given a new value.</summary>
    private bool ReplacesList(Change change)
    {
        if (string.IsNullOrEmpty(change.Before) || string.IsNullOrEmpty(change.After) || Type is not ListType list)
            return false;
        return !list.Parse(change.Before).Intersect(list.Parse(change.After)).Any();
    }
}
