namespace Envprobe.Host.Layers;

/// <summary>
/// A child shell inherits its layers, and then runs its rc file over them. In a new terminal the rc file comes first. This puts
/// its changes where they would be there. What the child was started with stays on top.
/// </summary>
/// <param name="started">Its environment before the rc file; null where the system does not tell, as on a Mac.</param>
internal sealed class RcChanges(Journal journal, IReadOnlyDictionary<string, string>? started)
{
    public static bool IsOfInheritedLayer(Entry entry) => entry is { Applies: true, IsInherited: true, Owner: not null };

    /// <summary>Moves what was done to a variable before the hook's line beneath all inherited layers.</summary>
    public void MoveBeneathLayers(VariableHistory history)
    {
        var last = history.Entries.FindLastIndex(IsOfInheritedLayer);
        if (last < 0)
            return;

        var layered = history.Entries[last].Change.After;
        var atHook = journal.FirstEnvironment.GetValueOrDefault(history.Name);
        var atStart = started is null ? StartByRecord(history, layered, atHook) : started.GetValueOrDefault(history.Name);

        // A secret that the child cannot recognise counts as undefined, which is no value to put back.
        if (atStart == atHook || (started is null && layered is null))
            return;

        var mixed = history.Entries[(last + 1)..].FindAll(entry => entry is { IsInherited: true, Owner: null });
        history.Entries.RemoveAll(mixed.Contains);
        var time = history.Entries[last].Time;
        var byParent = new Entry(new Change(history.Name, layered, atStart), mixed.LastOrDefault()?.Time ?? time)
        {
            IsInherited = true,
            NotedBy = [.. mixed.SelectMany(entry => entry.NotedBy).Distinct()],
        };
        if (!byParent.ChangesNothing || byParent.NotedBy.Count > 0)
            history.Entries.Insert(last + 1, byParent);

        var byRcFile = Repeated(new Change(history.Name, atStart, atHook), history, history.FirstValue, time: 0);
        byRcFile.IsInherited = true;
        history.Entries.Insert(0, byRcFile);
        journal.Replay(history);
    }

    /// <summary>Moves what was done after the hook's line beneath the projects, which a new terminal applies last.</summary>
    public void MoveBeneathProjects(VariableHistory history)
    {
        if (history.Entries.Find(entry => entry is { Applies: true, Owner.Source.IsProject: true }) is { } project)
            MoveBeneath(project, history, history.Entries.Skip(history.Entries.IndexOf(project)));
    }

    /// <summary>
    /// Moves the same beneath the start-up snapshots, and takes it out of the diff. An <c>ep</c> command of the rc file keeps its
    /// place among the other lines, so what follows one stays above it.
    /// </summary>
    public void MoveIntoBaseline(VariableHistory history)
    {
        static bool IsOfCommand(Entry entry) =>
            entry is { Applies: true, IsInherited: false }
            && (entry.Command is not null || entry.Owner?.Source.IsAutomatic == false);
        var later = history.Entries.SkipWhile(entry => entry is not { Applies: true, Owner.Source.IsAutomatic: true }).ToList();
        if (later.Count > 0)
            MoveBeneath(later[0], history, later.TakeWhile(entry => !IsOfCommand(entry)));
        foreach (var entry in history.Entries.Where(entry => entry is { IsOwnEdit: true, Command: null }))
            entry.IsInherited = true;
    }

    /// <summary>
    /// The parent has run the rc file too, so what that gives is in the record, beneath the layers. Any other value or entry was
    /// given to the child.
    /// </summary>
    private static string? StartByRecord(VariableHistory history, string? layered, string? atHook)
    {
        if (atHook is null || layered is null || history.Type is not ListType list)
            return atHook is not null && atHook == history.FirstValue ? layered : atHook;

        var entries = list.Parse(layered).ToList();
        var known = entries.Concat(list.Parse(history.FirstValue ?? "")).ToHashSet();
        var place = entries.Count;
        foreach (var entry in list.Parse(atHook).Reverse())
        {
            if (!known.Contains(entry))
                entries.Insert(place, entry);
            else if (entries.Contains(entry))
                place = entries.IndexOf(entry);
        }

        return list.Format(entries);
    }

    private void MoveBeneath(Entry ofLayer, VariableHistory history, IEnumerable<Entry> later)
    {
        var byHand = later.Where(entry => entry is { IsOn: true, IsOwnEdit: true, Command: null, NotedBy: [] }).ToList();
        foreach (var entry in byHand)
        {
            history.Entries.Remove(entry);
            var beneath = history.Entries[..history.Entries.IndexOf(ofLayer)];
            var moved = Repeated(entry.Change, history, history.ValueWith(beneath.Contains), ofLayer.Owner!.Number - 1);
            history.Entries.Insert(beneath.Count, moved);
        }

        if (byHand.Count > 0)
            journal.Replay(history);
    }

    /// <summary>The change as it would have been from another value, which has none of the layers' entries.</summary>
    private static Entry Repeated(Change change, VariableHistory history, string? value, int time) =>
        new(new Change(history.Name, value, history.Repeat(new Entry(change, time), value)), time);
}
