namespace Envprobe.Tests.Sequences;

/// <summary>What an <c>ep</c> command was seen to do.</summary>
/// <param name="Changes">The variables that it changed.</param>
/// <param name="IsEdit">False for one that only loads or unloads.</param>
internal sealed record Command(List<Change> Changes, bool IsEdit)
{
    public IEnumerable<string> Variables => Changes.Select(change => change.Name);

    /// <summary>The values and entries that it put in, or took out.</summary>
    public IEnumerable<string> Values =>
        Changes.SelectMany(change =>
        {
            var (before, after) = (World.Entries(change.Before), World.Entries(change.After));
            return after.Except(before).Concat(World.Lists.Contains(change.Name) ? before.Except(after) : []);
        });
}

/// <summary>What the user of one shell knows of what they have done there.</summary>
internal sealed class UsersMemory(string folder)
{
    public string Folder { get; set; } = folder;

    /// <summary>The values that the shell started with, and that no layer gave.</summary>
    public HashSet<string> Inherited { get; init; } = [];

    /// <summary>The entries that they have added, and have not saved or taken back.</summary>
    public HashSet<string> Entries { get; } = [];

    /// <summary>The same for plain values, by variable.</summary>
    public Dictionary<string, string> Values { get; } = [];

    public Stack<Command> Done { get; } = [];

    public Stack<Command> Undone { get; } = [];

    public string Venv { get; private set; }

    /// <summary>A venv wipes the entries that were added by hand while it was active, as it does without Envprobe.</summary>
    private HashSet<string> AddedByHandInVenv { get; } = [];

    public void Added(string entry, bool byHand)
    {
        if (entry.StartsWith("/mine", StringComparison.Ordinal))
            Entries.Add(entry);
        if (byHand && Venv is not null)
            AddedByHandInVenv.Add(entry);
    }

    public void Activated(string venv)
    {
        Venv = venv;
        Entries.ExceptWith(AddedByHandInVenv);
    }

    public void Forget(IEnumerable<string> values)
    {
        var all = values.ToHashSet();
        Entries.ExceptWith(all);
        foreach (var name in Values.Keys.Where(name => all.Contains(Values[name])).ToList())
            Values.Remove(name);
    }
}
