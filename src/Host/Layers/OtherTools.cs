using Envprobe.Host.Platform;

namespace Envprobe.Host.Layers;

/// <summary>
/// A venv, direnv and mise note whole values down, and put them back later. Taken as a new edit, such a value would bring back
/// layers that have gone since, and wipe those that have come. So it takes the place of the tool's earlier entry instead.
/// Each tool is known by its marker: a variable with the trait <see cref="VariableTraits.MarksActivation"/>.
/// </summary>
internal sealed class OtherTools
{
    /// <summary>A hash of each marker's value after the last command; null before the first.</summary>
    public Dictionary<string, string>? Markers { get; set; }

    /// <summary>The tools that have been active since before the shell started, and so may have noted any value.</summary>
    public List<string> ActiveFromStart { get; set; } = [];

    /// <summary>Writes what other tools have done into the journal, and mends the values that they have put back.</summary>
    public void RecordTheirActions(Journal journal, HeuristicStack heuristics)
    {
        var present = MarkersIn(journal.Environment, heuristics);
        var earlier = Markers ?? Begin(journal, [.. present.Keys], heuristics);
        var acted = earlier.Keys.Union(present.Keys).ToList();
        acted.RemoveAll(tool => earlier.GetValueOrDefault(tool) == present.GetValueOrDefault(tool));
        var action = new ToolAction(journal, acted, [.. present.Keys], heuristics);
        action.Record();
        ActiveFromStart.RemoveAll(action.Ended.Contains);
    }

    public void NoteFirstValue(VariableHistory history)
    {
        if (ActiveFromStart.Count > 0 && history.Value is not null && history.Type is ListType)
            history.Append(history.Value, time: 0).NotedBy = [.. ActiveFromStart];
    }

    /// <summary>Ends a command. What it has done to the markers is not taken for the tools' doing.</summary>
    /// <returns>The variables whose next change may be a put-back that needs mending.</returns>
    public List<string> RememberMarkers(Journal journal, HeuristicStack heuristics)
    {
        Markers = MarkersIn(journal.Environment, heuristics);
        var watched = new List<string>();
        foreach (var history in journal.Histories.Values)
        {
            foreach (var entry in history.Entries.Where(entry => entry.NotedBy.Count > 0 && IsOutdated(entry, history)))
            {
                watched.AddRange(entry.NotedBy);
                var mayRepeat = entry.NotedBy.Exists(tool => ToolAction.IsRunByUser(tool, heuristics))
                    && new PutBack(history, entry, entry.Change.After).RepeatsAction;
                var mayActUnseen = mayRepeat || !entry.NotedBy.TrueForAll(Markers.ContainsKey);
                // Seen at once, the user's own change to a plain value is not mistaken for a tool's later on.
                if (mayActUnseen || history.Type is not ListType)
                    watched.Add(history.Name);
            }
        }
        return [.. watched.Distinct()];
    }

    /// <summary>Whether putting back the value that an entry began from would do more than take that entry out.</summary>
    private static bool IsOutdated(Entry entry, VariableHistory history) =>
        entry.Change.After != history.Value
        || entry.Owner is { Source.IsProject: true }
        || history.ValueWith(other => other != entry) != entry.Change.Before;

    private static Dictionary<string, string> MarkersIn(IReadOnlyDictionary<string, string> values, HeuristicStack heuristics)
    {
        var markers = new Dictionary<string, string>();
        foreach (var (name, value) in values)
        {
            if (heuristics.MarksActivation(name))
                markers[name] = Sha256.Of(RawText.Encode(value));
        }
        return markers;
    }

    /// <summary>Nobody saw who made the changes that the journal begins with, so any active tool may have.</summary>
    private Dictionary<string, string> Begin(Journal journal, List<string> activeNow, HeuristicStack heuristics)
    {
        var atStart = MarkersIn(journal.FirstEnvironment, heuristics);
        ActiveFromStart = [.. atStart.Keys];
        foreach (var entry in journal.AllEntries.Where(entry => entry.Owner is null && entry.Command is null))
            entry.NotedBy = [.. ActiveFromStart.Union(activeNow)];
        return atStart;
    }
}
