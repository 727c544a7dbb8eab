namespace Envprobe.Host.Layers;

/// <summary>A value that another tool has given, and which goes back to the time of one of that tool's entries.</summary>
/// <param name="earlier">That entry. It may also hold what the user did by hand just before or after the tool's action.</param>
internal sealed class PutBack(VariableHistory history, Entry earlier, string? value)
{
    private readonly ListType? list = value is null ? null : history.Type as ListType;

    /// <summary>Whether it is the very value that the entry began from.</summary>
    public bool IsExact => value == earlier.Change.Before && (value is not null || !earlier.ChangesNothing);

    /// <summary>Whether only a part of the entry is taken back, as the rest of it was the user's.</summary>
    public bool IsPartial
    {
        get
        {
            if (list is null || value == earlier.Change.After)
                return false;
            var (before, after) = (list.Parse(earlier.Change.Before), list.Parse(earlier.Change.After));
            var untouched = before.Intersect(after).ToHashSet();
            return Noted == value && after.Where(untouched.Contains).SequenceEqual(list.Parse(value).Where(untouched.Contains));
        }
    }

    /// <summary>
    /// Whether the value shows none of what has happened since, though it may have new changes, as of another venv.
    /// </summary>
    public bool MissesAllSince
    {
        get
        {
            if (list is null || value == earlier.Change.After)
                return value is not null && value == earlier.Change.After;
            var (given, after) = (list.Parse(value), list.Parse(earlier.Change.After));
            // Where the tool's action was not seen, only entries that it takes back show that it has had to do with this list.
            if (earlier.ChangesNothing && (!after.Except(given).Any() || !after.Intersect(given).Any()))
                return false;
            return !GainedSince.Exists(given.Contains) && LostSince.TrueForAll(given.Contains);
        }
    }

    /// <summary>If nothing has happened since, any value misses all of it, and that proves little.</summary>
    public bool HasAnythingHappened => list is null || GainedSince.Count + LostSince.Count > 0;

    /// <summary>
    /// Whether the tool has done the same once more, as when a venv is activated twice. That leaves its marker as it was, so only
    /// entries that had gone, and are back, tell it from the user's own edit.
    /// </summary>
    public bool RepeatsAction =>
        list is not null && value == earlier.Change.After && !earlier.ChangesNothing && LostSince.Count > 0;

    public List<string> Tools { get; } = earlier.NotedBy;

    private IReadOnlyList<string> WithoutTool => field ??= list!.Parse(history.ValueWith(entry => entry != earlier));

    private List<string> GainedSince => [.. WithoutTool.Except(list!.Parse(earlier.Change.Before))];

    private List<string> LostSince =>
        [.. list!.Parse(earlier.Change.Before).Intersect(list.Parse(earlier.Change.After)).Except(WithoutTool)];

    /// <summary>What the tool had noted: the value, less the entries that are new.</summary>
    private string? Noted
    {
        get
        {
            if (list is null || value == earlier.Change.Before)
                return earlier.Change.Before;
            var known = list.Parse(earlier.Change.Before).Union(list.Parse(earlier.Change.After)).ToHashSet();
            return list.Format([.. list.Parse(value).Where(known.Contains)], value);
        }
    }

    /// <summary>Takes the tool's earlier change out of the history, and writes its new one in.</summary>
    /// <param name="notedBy">The tools that may put the value back again.</param>
    /// <param name="now">The time, if the new change goes on top; null if it keeps the earlier one's place.</param>
    public void Record(List<string> notedBy, int? now)
    {
        if (now is null)
            NotePresentValue(notedBy);
        var place = history.Entries.IndexOf(earlier);
        // The user's later edits of a list stay. A plain value has been overwritten.
        foreach (var later in history.Entries[(place + 1)..].FindAll(entry => entry.Owner is null))
        {
            if (list is null || later.NotedBy.Exists(earlier.NotedBy.Contains))
                history.Entries.Remove(later);
        }
        if (value == earlier.Change.After && earlier.Applies && now is null)
            return;

        var noted = earlier is { IsOwnEdit: true, IsOn: true } ? earlier.Change.Before : Noted;
        earlier.NotedBy = [];
        // A project goes on giving all that was saved in it. A snapshot loses what the tool has taken back.
        if (earlier.SavedIn is not { Source.IsProject: true })
        {
            earlier.Change = earlier.Change with { After = noted };
            place++;
        }
        var renewed = new Entry(new Change(history.Name, noted, value), now ?? earlier.Time) { NotedBy = notedBy };
        history.Entries.Insert(now is null ? place : history.Entries.Count, renewed);
        if (earlier.ChangesNothing)
            history.Entries.Remove(earlier);
    }

    /// <summary>Where something else has changed its variable, mise notes that value as the one to go back to.</summary>
    private void NotePresentValue(List<string> notedBy)
    {
        foreach (var older in history.Entries.TakeWhile(entry => entry != earlier).Where(entry => !entry.IsOn))
            older.NotedBy = [.. older.NotedBy.Except(notedBy)];
        if (value == earlier.Change.Before || history.Value == earlier.Change.After)
            return;
        var note = Entry.Note(new Change(history.Name, history.Value, value), earlier.Time, notedBy);
        history.Entries.Insert(history.Entries.IndexOf(earlier), note);
    }
}
