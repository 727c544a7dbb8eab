using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>What other tools have done to a shell since its last command.</summary>
/// <param name="journal">The shell's, with the real environment.</param>
/// <param name="acted">The tools whose markers have changed.</param>
/// <param name="active">Those whose markers are set now.</param>
internal sealed class ToolAction(Journal journal, List<string> acted, List<string> active, HeuristicStack heuristics)
{
    private readonly List<string> stillActive = acted.FindAll(active.Contains);

    public List<string> Ended => [.. acted.Except(active)];

    /// <summary>The user activates a venv, and expects it to win. direnv and mise keep records, and act by themselves.</summary>
    public static bool IsRunByUser(string tool, HeuristicStack heuristics) => !heuristics.GetTraits(tool).IsBookkeeping;

    public void Record()
    {
        if (stillActive.Count > 0)
            AddHistoriesOfChangedVariables();
        foreach (var history in journal.Histories.Values)
        {
            var value = journal.Environment.GetValueOrDefault(history.Name);
            if (value != history.Value || HasPutBackPresentValue(history))
                Record(history, value);
        }
        Forget(Ended, journal.AllEntries);
    }

    private static List<PutBack> PutBacksOf(VariableHistory history, string? value, Predicate<string> tool) =>
        history.Entries.FindAll(entry => entry.NotedBy.Exists(tool)).ConvertAll(entry => new PutBack(history, entry, value));

    private static void Forget(List<string> tools, IEnumerable<Entry> entries)
    {
        foreach (var entry in entries.Where(entry => entry.NotedBy.Exists(tools.Contains)))
            entry.NotedBy = [.. entry.NotedBy.Except(tools)];
    }

    /// <summary>The tool may have noted variables that the journal has had nothing to do with so far.</summary>
    private void AddHistoriesOfChangedVariables()
    {
        foreach (var change in Environments.Compare(journal.FirstEnvironment, journal.Environment))
        {
            var isUsers = heuristics.GetTraits(change.Name) is { ChangedByShell: false, IsBookkeeping: false, IsPrompt: false };
            if (isUsers && !journal.Histories.ContainsKey(change.Name))
                journal.AddHistory(change.Name, change.Before);
        }
    }

    /// <summary>That changes nothing, and still the tool's own entry has to go.</summary>
    private bool HasPutBackPresentValue(VariableHistory history)
    {
        // direnv has added what a project had added just before, and the project has been left since.
        bool RepeatsLayer(Entry entry) =>
            history.Type is ListType && !entry.ChangesNothing && !entry.NotedBy.Exists(tool => IsRunByUser(tool, heuristics));
        return history.Entries.Exists(entry =>
            entry.NotedBy.Exists(acted.Contains) && entry.Change.Before == history.Value && (!entry.IsOn || RepeatsLayer(entry))
        );
    }

    private void Record(VariableHistory history, string? value)
    {
        var repeat = acted.Count > 0 ? null : PutBacksOf(history, value, active.Contains).FindLast(one => one.RepeatsAction);
        if ((repeat ?? FindPutBack(history, value)) is { } putBack)
        {
            var tools = repeat?.Tools ?? stillActive;
            putBack.Record(tools, now: tools.Exists(tool => IsRunByUser(tool, heuristics)) ? journal.LastLayer : null);
            journal.Replay(history);
        }
        else if (stillActive.Count > 0)
        {
            // A tool that builds on the present list has no use for an older one.
            if (history.Entries.Count > 0 && history.Type is ListType)
                Forget(stillActive, history.Entries);
            history.Append(value, journal.LastLayer).NotedBy = stillActive;
        }
        else if (FindProjectsOwnVenv(history, value) is { Owner: { } project } marker)
        {
            var entry = history.Append(value, journal.LastLayer);
            (entry.MadeBy, entry.NotedBy) = (project, [marker.Change.Name]);
        }
    }

    /// <summary>
    /// Editors activate a venv that the project gives already. Its marker then stays as it was, and only a second copy of its
    /// entry tells of that. The copy has to go with the project, as the marker does.
    /// </summary>
    /// <returns>The entry by which a project gives the marker; null if the value is no such activation.</returns>
    private Entry? FindProjectsOwnVenv(VariableHistory history, string? value)
    {
        var givers = active.Select(tool => journal.Histories.GetValueOrDefault(tool)?.Topmost);
        var marker = givers.FirstOrDefault(entry => entry is { Owner.Source.IsProject: true, Change.After: not null });
        if (marker is null || history.Type is not ListType list || list.Parse(value) is not [var front, ..] entries)
            return null;

        var old = list.Parse(history.Value);
        var isSecondCopy = old.Contains(front) && entries.Skip(1).SequenceEqual(old);
        return isSecondCopy && Files.IsWithin(front, marker.Change.After!) ? marker : null;
    }

    /// <returns>Null if the value builds on the present one.</returns>
    private PutBack? FindPutBack(VariableHistory history, string? value)
    {
        // A tool whose marker a layer or a reset has taken away gives no sign that it has acted.
        var unseenToo = PutBacksOf(history, value, tool => acted.Contains(tool) || !active.Contains(tool));
        var possible = PutBacksOf(history, value, acted.Contains).FindAll(one => one.MissesAllSince);
        return unseenToo.FindLast(one => one.IsExact)
            ?? unseenToo.FindLast(one => one.IsPartial)
            ?? possible.FindLast(one => one.HasAnythingHappened)
            ?? possible.LastOrDefault();
    }
}
