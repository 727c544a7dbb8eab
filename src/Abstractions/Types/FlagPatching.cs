namespace Envprobe;

/// <summary>
/// Applies a patch to a list of flags, and never parts a word from the flag before it. A patch need not name whole
/// entries: its plain word may stand behind a flag here, and snapshots of Envprobe 2.0 and of the Python tool name
/// most flags apart from their arguments.
/// </summary>
internal static class FlagPatching
{
    public static List<string> Apply(ListType type, IReadOnlyList<ListEdit> edits, IReadOnlyList<string> entries)
    {
        if (NamesSingleUnits(type, edits))
        {
            var units = entries.SelectMany(entry => Units(type, entry)).ToList();
            var edited = Grouping.IntoEntries(type, Words(type, ListPatching.Apply(edits, units)));
            if (KeepsArguments(type, edits, entries, edited))
                return edited;
        }
        return ApplyToEntries(type, JoinArguments(type, edits), entries);
    }

    /// <summary>
    /// An entry that stood alone before was complete. So a word that now follows it, as in <c>-O2 extra.o</c>, is a new entry,
    /// and a patch that adds that word must not bring the flag along.
    /// </summary>
    public static List<string> PartAppendedWords(ListType type, IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        var vanished = before.Except(after).ToList();
        var parted = new List<string>();
        foreach (var entry in after)
        {
            var complete = vanished.Find(old => old.Length > 0 && StartsWithWords(type, entry, old));
            if (complete is null || before.Contains(entry))
            {
                parted.Add(entry);
                continue;
            }
            parted.Add(complete);
            parted.AddRange(Units(type, entry[(complete.Length + 1)..]));
        }
        return parted;
    }

    /// <summary>Makes one edit of those that do the same to a flag and to the plain words after it.</summary>
    public static List<ListEdit> JoinArguments(ListType type, IReadOnlyList<ListEdit> edits)
    {
        var joined = new List<ListEdit>();
        foreach (var edit in edits)
        {
            if (joined.Count > 0 && IsArgumentOf(joined[^1], edit))
                joined[^1] = edit with { Entry = joined[^1].Entry + type.Separator + edit.Entry };
            else
                joined.Add(edit);
        }
        return joined;
    }

    private static bool IsArgumentOf(ListEdit flag, ListEdit word)
    {
        if (!Grouping.IsFlag(flag.Entry) || !Grouping.IsPlain(word.Entry))
            return false;
        if (flag.Action == ListAction.Remove || word.Action == ListAction.Remove)
            return flag.Action == word.Action;
        return flag.Side == word.Side && flag.After == word.After && flag.Occurrence == word.Occurrence;
    }

    private static bool NamesSingleUnits(ListType type, IReadOnlyList<ListEdit> edits) =>
        edits.Any(edit => Grouping.IsPlain(edit.Entry)) && edits.All(edit => Units(type, edit.Entry).Count == 1);

    /// <summary>
    /// Whether each flag still has its arguments, unless the patch names them, and none is left with no argument.
    /// </summary>
    private static bool KeepsArguments(
        ListType type,
        IReadOnlyList<ListEdit> edits,
        IReadOnlyList<string> before,
        List<string> after
    )
    {
        var named = edits.Select(edit => edit.Entry).ToHashSet();
        foreach (var entry in before)
        {
            var units = Units(type, entry);
            if (units.Count == 1)
                continue;
            if (after.Contains(units[0]) && !before.Contains(units[0]))
                return false;
            var survives = after.Exists(other => other == entry || StartsWithWords(type, other, entry));
            if (!survives && !units.Skip(1).All(named.Contains))
                return false;
        }
        return true;
    }

    private static List<string> ApplyToEntries(ListType type, List<ListEdit> edits, IReadOnlyList<string> entries)
    {
        // A flag that was put before plain words has become one entry with them, and so has a word put after a flag.
        // Placing either again would repeat it.
        var named = edits.Select(edit => edit.Entry).ToHashSet();
        var others = entries.Where(entry => !named.Contains(entry)).ToList();
        edits.RemoveAll(edit => edit.Action != ListAction.Remove && others.Exists(entry => IsPartOf(type, entry, edit.Entry)));
        return ListPatching.Apply(edits, entries);
    }

    private static bool IsPartOf(ListType type, string entry, string part)
    {
        if (Grouping.IsFlag(part))
            return StartsWithWords(type, entry, part);
        return part.Length > 0 && Units(type, entry).Contains(part);
    }

    private static bool StartsWithWords(ListType type, string entry, string words) =>
        entry.StartsWith(words + type.Separator, StringComparison.Ordinal);

    private static List<string> Units(ListType type, string entry) => Grouping.IntoUnits(type, entry.Split(type.Separator));

    private static string[] Words(ListType type, List<string> units) => [.. units.SelectMany(unit => unit.Split(type.Separator))];
}
