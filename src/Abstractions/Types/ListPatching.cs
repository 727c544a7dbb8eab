namespace Envprobe;

/// <summary>
/// Computes, applies and merges list patches. A patch takes every copy of the entries it names out of the list,
/// which leaves a skeleton, and puts them back at places given in terms of that skeleton. A patch cannot alter the
/// skeleton, so applying it twice equals applying it once.
/// </summary>
/// <example>From <c>a:b:c</c> to <c>x:a:c</c>, the touched entries are x and b, and the skeleton is <c>a:c</c>.</example>
internal static class ListPatching
{
    /// <summary>An entry that no variable can hold, as it is a NUL.</summary>
    private const string ImpossibleEntry = "\0";

    /// <param name="before">The old entries.</param>
    /// <param name="after">The new entries.</param>
    /// <param name="sideOf">The side at which an entry was added, if that is known.</param>
    /// <param name="usualSide">The side of an entry where nothing else tells.</param>
    public static ListPatch Diff(
        IReadOnlyList<string> before,
        IReadOnlyList<string> after,
        Func<string, ListSide?> sideOf,
        ListSide usualSide
    )
    {
        var touched = WithOtherCount(before, after);

        // The rest are in both lists equally often. Those that are out of line have moved.
        var common = Skeleton(after, touched);
        var origins = Alignment.Origins(Skeleton(before, touched), common);
        for (var index = 0; index < common.Count; index++)
        {
            if (origins[index] == Alignment.None)
                touched[common[index]] = new ListEdit(ListAction.Move, common[index]);
        }
        return Describe(after, touched, sideOf, usualSide);
    }

    public static List<string> Apply(IReadOnlyList<ListEdit> edits, IReadOnlyList<string> entries)
    {
        var skeleton = Skeleton(entries, ByEntry(edits));
        var anchors = new Copies(skeleton);

        // A move only places what the list had, or what the patch adds.
        var available = new HashSet<string>(entries);
        // Select after Where would start the native program's type loader, at each cd.
        available.UnionWith(edits.Where(edit => edit.Action == ListAction.Add).ToList().ConvertAll(edit => edit.Entry));

        var gaps = new Gaps(skeleton.Count);
        foreach (var edit in edits)
        {
            if (edit.Action == ListAction.Remove || !available.Contains(edit.Entry))
                continue;
            if (edit.After is not null && edit.Occurrence <= anchors.CountOf(edit.After))
                gaps.AddAfter(anchors.PlacesOf(edit.After)[edit.Occurrence - 1], edit.Entry);
            else
                gaps.AddAtSide(edit.Side, edit.Entry);
        }
        return gaps.Fill(skeleton);
    }

    /// <summary>
    /// Applies both patches to one list, and describes where that has left the entries that either one touches.
    /// </summary>
    /// <param name="first">The earlier patch.</param>
    /// <param name="second">The later patch, which wins where both touch an entry.</param>
    /// <param name="between">The entries that the later one was computed from.</param>
    /// <param name="usualSide">The side of an entry where nothing else tells.</param>
    public static ListPatch Merge(ListPatch first, ListPatch second, IReadOnlyList<string> between, ListSide usualSide)
    {
        var earlier = ByEntry(first.Edits);
        var later = ByEntry(second.Edits);
        var surviving = first.Edits.Where(edit => !later.ContainsKey(edit.Entry)).ToList();
        var afterFirst = Apply(surviving, WithEntriesNeededBy(surviving, between));
        var afterBoth = Apply(second.Edits, afterFirst);

        var touched = new Dictionary<string, ListEdit>(earlier);
        foreach (var edit in later.Values)
        {
            // An entry that was added and then moved is still to be added where it is missing.
            var wasAdded = earlier.GetValueOrDefault(edit.Entry)?.Action == ListAction.Add;
            var staysAdded = wasAdded && edit.Action == ListAction.Move;
            touched[edit.Entry] = staysAdded ? edit with { Action = ListAction.Add } : edit;
        }

        // Each copy of an entry keeps the side that its edit gave it.
        var unusedEdits = surviving.Concat(second.Edits).ToLookup(edit => edit.Entry);
        var queues = unusedEdits.ToDictionary(copies => copies.Key, copies => new Queue<ListEdit>(copies));
        ListSide? NextSideOf(string entry) => queues[entry].TryDequeue(out var edit) ? edit.Side : null;
        return Describe(afterBoth, touched, NextSideOf, usualSide);
    }

    /// <summary>An edit, with no place yet, for each entry of which the two lists have a different number of copies.</summary>
    private static Dictionary<string, ListEdit> WithOtherCount(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        var oldCopies = new Copies(before);
        var newCopies = new Copies(after);
        var touched = new Dictionary<string, ListEdit>();
        foreach (var entry in before.Concat(after))
        {
            var oldCount = oldCopies.CountOf(entry);
            var newCount = newCopies.CountOf(entry);
            if (newCount > oldCount)
                touched[entry] = new ListEdit(ListAction.Add, entry);
            else if (newCount == 0)
                touched[entry] = new ListEdit(ListAction.Remove, entry);
            else if (newCount < oldCount)
                touched[entry] = new ListEdit(ListAction.Move, entry);
        }
        return touched;
    }

    /// <summary>
    /// Edits from another shell may move or follow entries that this list lacks. Lending it those keeps their places.
    /// </summary>
    private static IReadOnlyList<string> WithEntriesNeededBy(List<ListEdit> edits, IReadOnlyList<string> entries)
    {
        var moved = edits.FindAll(edit => edit.Action == ListAction.Move).ConvertAll(edit => edit.Entry);
        var followed = edits.Select(edit => edit.After).OfType<string>();
        var lent = moved.Concat(followed).Except(entries).ToList();
        if (lent.Count == 0)
            return entries;

        // With nothing behind it, an entry that follows the last lent one would be described as going to the back.
        return [.. lent, .. entries, ImpossibleEntry];
    }

    /// <summary>The patch that puts every touched entry where it stands in the list.</summary>
    private static ListPatch Describe(
        IReadOnlyList<string> list,
        Dictionary<string, ListEdit> touched,
        Func<string, ListSide?> sideOf,
        ListSide usualSide
    )
    {
        var skeleton = Skeleton(list, touched);
        var anchors = new Copies(skeleton);
        var edits = new List<ListEdit>();
        var passed = 0;
        foreach (var entry in list)
        {
            if (!touched.TryGetValue(entry, out var unplaced))
            {
                passed++;
                continue;
            }

            var knownSide = sideOf(entry);
            var nearerSide = passed * 2 <= skeleton.Count ? ListSide.Front : ListSide.Back;
            if (skeleton.Count == 0)
            {
                // Once an entry has gone to the back, those after it must too, or they would pass it.
                var followsBack = edits.Count > 0 && edits[^1].Side == ListSide.Back;
                edits.Add(new ListEdit(unplaced.Action, entry, followsBack ? ListSide.Back : knownSide ?? usualSide));
            }
            else if (passed == 0 || passed == skeleton.Count)
            {
                edits.Add(new ListEdit(unplaced.Action, entry, nearerSide));
            }
            else
            {
                var anchor = skeleton[passed - 1];
                var occurrence = anchors.NumberOf(anchor, passed - 1) + 1;
                edits.Add(new ListEdit(unplaced.Action, entry, knownSide ?? nearerSide, anchor, occurrence));
            }
        }
        edits.AddRange(touched.Values.Where(edit => edit.Action == ListAction.Remove));
        return new ListPatch(edits);
    }

    private static List<string> Skeleton(IReadOnlyList<string> entries, Dictionary<string, ListEdit> touched) =>
        entries.Where(entry => !touched.ContainsKey(entry)).ToList();

    /// <summary>One edit for each entry: the one that decides whether the entry is in the list afterwards.</summary>
    private static Dictionary<string, ListEdit> ByEntry(IReadOnlyList<ListEdit> edits)
    {
        var byEntry = new Dictionary<string, ListEdit>();
        foreach (var edit in edits)
        {
            if (!byEntry.TryGetValue(edit.Entry, out var known) || Outweighs(edit.Action, known.Action))
                byEntry[edit.Entry] = edit;
        }
        return byEntry;
    }

    /// <summary>As when they are applied: an addition outweighs a move, and either outweighs a removal.</summary>
    private static bool Outweighs(ListAction action, ListAction other) =>
        action switch
        {
            ListAction.Add => other != ListAction.Add,
            ListAction.Move => other == ListAction.Remove,
            _ => false,
        };
}
