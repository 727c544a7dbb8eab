using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>
/// Makes a journal of what Envprobe 2.0 and 2.1 kept of a shell: a list of layers, where the baseline had moved, and a file of
/// old and new values for each step of undo.
/// </summary>
internal sealed class OlderJournal(Journal journal, JsonObject state, Func<string, JsonObject?> readStep)
{
    /// <summary>Adds layers, and between them whatever else must have happened to their variables.</summary>
    /// <param name="layers">Oldest first.</param>
    /// <param name="isRecord">Whether they are a parent's, and so older than the first environment.</param>
    public static void AddLayers(List<JsonNode> layers, Journal journal, bool isRecord)
    {
        foreach (var json in layers.ConvertAll(node => node.AsObject()))
        {
            var stored = JournalJson.ReadLayer(json);
            var layer = journal.AddLayer(stored.Source);
            layer.IsOn = stored.IsOn;
            foreach (var (order, variable) in json["variables"].AsArray().ConvertAll(node => node.AsObject()).Index())
            {
                var change = ChangeJson.Read(variable["shell"]);
                if (isRecord && !journal.Histories.ContainsKey(change.Name))
                    journal.AddHistory(change.Name, change.Before);
                var history = HistoryOf(journal, change.Name);
                if (layer.IsOn)
                    LeadUpTo(layer, change, variable.Find("baseline"), history);
                var patch = JournalJson.ReadPatch(variable["patch"], change);
                history.Entries.Add(new Entry(change, layer.Number) { MadeBy = layer, Patch = patch, Order = order });
                history.NoteSeparator(patch);
            }
        }
    }

    /// <summary>Fills the journal, up to the shell's present values.</summary>
    public void Read(IReadOnlyDictionary<string, string> environment)
    {
        var (undoable, redoable) = (Steps("undo"), Steps("redo"));
        var layers = WithUnloaded(state["loads"].AsArray(), undoable.Concat(redoable));
        var inherited = layers.FindAll(layer => JournalJson.ReadLayer(layer.AsObject()) is { IsInherited: true, IsOn: true });
        if (inherited.Count > 0)
        {
            AddLayers(inherited, journal, isRecord: true);
            Inheritance.TakeOver(journal);
        }
        AddLayers([.. layers.Except(inherited)], journal, isRecord: false);

        var moves = state["baseline"].AsObject();
        foreach (var history in moves.Names.Select(name => HistoryOf(journal, name)))
            MoveBaseline(history, moves[history.Name].AsStringOrNull());
        foreach (var change in undoable.Concat(redoable).SelectMany(step => ChangeJson.ReadAll(step["shell"])))
            HistoryOf(journal, change.Name);
        foreach (var history in journal.Histories.Values)
            history.Append(environment.GetValueOrDefault(history.Name), journal.LastLayer);

        journal.Undo.Undoable.AddRange(undoable.ConvertAll(step => Convert(step, isDone: true)).AsEnumerable().Reverse());
        journal.Undo.Redoable.AddRange(redoable.ConvertAll(step => Convert(step, isDone: false)).AsEnumerable().Reverse());
        if (state.Find("projects") is JsonObject projects)
            ReadProjectNotes(projects);
    }

    private static VariableHistory HistoryOf(Journal journal, string name) =>
        journal.Histories.GetValueOrDefault(name) ?? journal.AddHistory(name, journal.FirstEnvironment.GetValueOrDefault(name));

    /// <summary>Explains how a variable came to the value that a layer began from.</summary>
    private static void LeadUpTo(Layer layer, Change change, JsonNode? inBaseline, VariableHistory history)
    {
        var wasSaved = inBaseline is JsonBoolean || (inBaseline is JsonObject && ChangeJson.Read(inBaseline).Before == change.Before);
        history.Append(change.Before, layer.Number - 1).IsInherited = wasSaved;
        history.Value = change.After;
        // What a file or script did went with the next save of that variable.
        foreach (var unsaved in history.Entries.Where(entry => entry.Owner is { IsOn: true, Source.MovesBaseline: false }))
            unsaved.SavedIn = layer.Source.Origin == LayerOrigin.Save ? layer : null;
    }

    private static LayerSource SourceOf(JsonNode layer) => JournalJson.ReadLayer(layer.AsObject()).Source;

    /// <summary>The layers that undo or redo could bring back take their old places, switched off.</summary>
    private static List<JsonNode> WithUnloaded(List<JsonNode> layers, IEnumerable<JsonObject> steps)
    {
        var inSteps = steps.SelectMany(step => new[] { step["loadsBefore"], step["loadsAfter"] }).OfType<JsonArray>();
        var unloaded = inSteps.SelectMany(list => list.Items).ExceptBy(layers.Select(SourceOf), SourceOf).ToList();
        unloaded.ForEach(layer => layer.AsObject()["off"] = true);
        return [.. layers.Concat(unloaded).OrderBy(layer => JournalJson.ReadLayer(layer.AsObject()).Number)];
    }

    /// <summary>A save of Envprobe 2.0 moved the baseline and left no layer.</summary>
    private void MoveBaseline(VariableHistory history, string? baseline)
    {
        var change = new Change(history.Name, history.Baseline, baseline);
        history.Entries.Add(new Entry(change, journal.LastLayer) { IsInherited = true });
        history.Value = history.ValueWith(_ => true);
    }

    /// <returns>The next to be taken first.</returns>
    private List<JsonObject> Steps(string key) => [.. state.FindStrings(key).Select(readStep).OfType<JsonObject>().Reverse()];

    private UndoStep Convert(JsonObject json, bool isDone)
    {
        var command = json["command"].AsString();
        var names = ChangeJson.ReadAll(json["shell"]).ConvertAll(change => change.Name);
        var (before, after) = (json["loadsBefore"] as JsonArray, json["loadsAfter"] as JsonArray);
        if (before is not null && after is not null && command != "reset")
            return JournalJson.ReadStep(json, names, LayersOnlyIn(after, before), LayersOnlyIn(before, after));

        // Inside a project, a step also has what it would have done outside.
        var outside = ChangeJson.ReadAll(((json.Find("projects") as JsonObject)?["outside"].AsObject() ?? json)["shell"]);
        var switchedOn = new List<Switchable>();
        foreach (var recorded in ChangeJson.ReadAll(json["shell"]))
        {
            var history = journal.Histories[recorded.Name];
            var isInProject = history.Entries.Exists(entry => entry is { Applies: true, Owner.Source.IsProject: true });
            var change = isInProject ? recorded : outside.Find(other => other.Name == recorded.Name) ?? recorded;
            if ((isDone ? SplitOff(history, change) : AddUndone(history, change)) is not { } entry)
                continue;
            entry.Command = command;
            switchedOn.Add(entry);
        }
        return JournalJson.ReadStep(json, names, switchedOn, []);
    }

    private List<Switchable> LayersOnlyIn(JsonArray these, JsonArray others)
    {
        var sources = these.Items.Select(SourceOf).Except(others.Items.Select(SourceOf));
        return [.. sources.Select(source => journal.AllLayers.Last(layer => layer.Source == source))];
    }

    private Entry AddUndone(VariableHistory history, Change change)
    {
        history.Entries.Add(new Entry(change, journal.LastLayer) { IsOn = false });
        return history.Entries[^1];
    }

    /// <summary>Finds the edit or save that holds a command's change, and makes that change an entry of its own.</summary>
    /// <returns>Null if something has overwritten the change, or a project has taken it.</returns>
    private static Entry? SplitOff(VariableHistory history, Change change)
    {
        string? Undone(string? value)
        {
            if (value == change.After)
                return change.Before;
            var reversed = new Change(change.Name, change.After, change.Before);
            return history.Type is ListType list && value is not null ? Rebasing.RebaseEntries(list, reversed, value) : value;
        }

        static bool IsOfNoLayer(Entry entry) => entry.Owner is null || !entry.Applies;
        bool Holds(Change whole) =>
            Undone(whole.After) != whole.After
            && (Undone(whole.Before) == whole.Before || history.Entries.TrueForAll(IsOfNoLayer));
        var place = history.Entries.FindLastIndex(entry =>
            entry is { Applies: true, Command: null, Owner: null or { Source.Origin: LayerOrigin.Save } } && Holds(entry.Change)
        );
        if (place < 0)
            return null;

        var rest = history.Entries[place];
        rest.Patch = null;
        var own = rest.Copy();
        own.Change = rest.Change with { Before = Undone(rest.Change.After) };
        rest.Change = rest.Change with { After = own.Change.Before };
        history.Entries.Insert(place + 1, own);
        return own;
    }

    private void ReadProjectNotes(JsonObject projects)
    {
        foreach (var folder in projects.FindStrings("unloaded").Where(folder => journal.LayerOfProject(folder) is null))
            journal.AddLayer(new LayerSource(Path.GetFileName(folder), LayerOrigin.Project, folder)).IsOn = false;
        // Each is a value that another tool has noted inside a project which has gone since.
        foreach (var noted in ChangeJson.ReadAll(projects["echoes"]))
            HistoryOf(journal, noted.Name).Entries.Insert(0, Entry.Note(noted, time: 0, tools: []));
    }
}
