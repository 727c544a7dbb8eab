using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>A part of the journal that can be taken out and put back, and keeps its place meanwhile.</summary>
internal abstract class Switchable
{
    public bool IsOn { get; set; } = true;
}

/// <summary>One change to one variable, and who made it.</summary>
/// <param name="change">The values at that time. They stay as they are when something beneath comes or goes.</param>
/// <param name="time">The number of the newest layer at that time.</param>
internal sealed class Entry(Change change, int time) : Switchable
{
    public Change Change { get; set; } = change;

    public int Time { get; set; } = time;

    /// <summary>What a snapshot or project does to any value. Without one, the change itself is repeated.</summary>
    public VariablePatch? Patch { get; set; }

    /// <summary>The layer that made it; null for a single command, or for a change by hand.</summary>
    public Layer? MadeBy { get; set; }

    /// <summary>The single command that made it, such as <c>add PATH</c>.</summary>
    public string? Command { get; set; }

    public Layer? SavedIn { get; set; }

    /// <summary>Its place among the variables of its layer, as those are listed.</summary>
    public int Order { get; set; }

    /// <summary>Whether the shell started with it.</summary>
    public bool IsInherited { get; set; }

    /// <summary>The other tools that may have noted its old value, to put that back later. Each goes by its marker.</summary>
    public List<string> NotedBy { get; set; } = [];

    /// <summary>The layer that it comes and goes with.</summary>
    public Layer? Owner => SavedIn ?? MadeBy;

    public bool Applies => IsOn && Owner?.Applies != false;

    public bool IsInBaseline => IsInherited || Owner?.Source.MovesBaseline == true;

    public bool IsOwnEdit => Owner is null && !IsInherited;

    public bool ChangesNothing => Patch is null && Change.Before == Change.After;

    /// <summary>Whether it applies, and does more than leave the value beneath it as it is.</summary>
    public bool GivesValue => Applies && !ChangesNothing && (Patch is null || Patch.Keeping == Keeping.None);

    /// <summary>One that never applies, and only tells of a value that other tools may put back.</summary>
    public static Entry Note(Change change, int time, List<string> tools) => new(change, time) { IsOn = false, NotedBy = tools };

    /// <summary>Undo knows nothing of the copy.</summary>
    public Entry Copy() => (Entry)MemberwiseClone();
}

/// <summary>An entry, and what it does with the entries that are now beneath it.</summary>
internal sealed record ReplayedEntry(Entry Entry, Change Change);
