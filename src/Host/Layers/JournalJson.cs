using Envprobe.Host.Json;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>
/// A journal as it is stored. Steps name layers and entries by their places: the layers first, then all entries.
/// </summary>
internal static class JournalJson
{
    public static JsonObject Write(Journal journal)
    {
        var places = new Dictionary<Switchable, int>();
        foreach (var part in journal.AllLayers.Concat<Switchable>(journal.AllEntries))
            places[part] = places.Count;

        var markers = new JsonObject();
        foreach (var (name, hash) in journal.OtherTools.Markers ?? [])
            markers[name] = hash;
        return new JsonObject
        {
            ["lastLayer"] = journal.LastLayer,
            ["layers"] = JsonArray.Of(journal.AllLayers, WriteLayer),
            ["variables"] = JsonArray.Of(journal.Histories.Values, history => WriteHistory(history, places)),
            ["undo"] = JsonArray.Of(journal.Undo.Undoable, step => WriteStep(step, places)),
            ["redo"] = JsonArray.Of(journal.Undo.Redoable, step => WriteStep(step, places)),
            ["markers"] = journal.OtherTools.Markers is null ? new JsonNull() : markers,
            ["activeFromStart"] = JsonArray.Of(journal.OtherTools.ActiveFromStart),
        };
    }

    /// <summary>Fills an empty journal.</summary>
    public static void Read(JsonObject json, Journal journal)
    {
        journal.LastLayer = json["lastLayer"].AsInteger();
        journal.AllLayers.AddRange(ReadLayers(json));
        foreach (var history in json["variables"].AsArray())
            ReadHistory(history.AsObject(), journal);

        List<Switchable> parts = [.. journal.AllLayers, .. journal.AllEntries];
        journal.Undo.Undoable.AddRange(json["undo"].AsArray().ConvertAll(step => ReadStep(step.AsObject(), parts)));
        journal.Undo.Redoable.AddRange(json["redo"].AsArray().ConvertAll(step => ReadStep(step.AsObject(), parts)));
        if (json["markers"] is JsonObject markers)
            journal.OtherTools.Markers = markers.Names.ToDictionary(name => name, name => markers[name].AsString());
        journal.OtherTools.ActiveFromStart = json.FindStrings("activeFromStart");
    }

    public static List<Layer> ReadLayers(JsonObject json) =>
        json["layers"].AsArray().ConvertAll(layer => ReadLayer(layer.AsObject()));

    /// <summary>The layers of Envprobe 2.0 have only a name, and are loads.</summary>
    public static Layer ReadLayer(JsonObject json)
    {
        var origin = Array.IndexOf(LayerSource.OriginWords, json.Find("origin")?.AsString() ?? "snapshot");
        if (origin < 0)
            throw json.Fault("this kind of layer is unknown");
        var (path, version) = (json.Find("path")?.AsStringOrNull(), json.Find("version")?.AsStringOrNull());
        var source = new LayerSource(json["name"].AsString(), (LayerOrigin)origin, path, version)
        {
            Stage = json.Find("stage") is { } stage ? Stage.FromJson(stage.AsObject(), path ?? "/") : null,
        };
        return new Layer(json.Find("number")?.AsInteger() ?? 0, source)
        {
            IsInherited = json.Find("inherited")?.AsBoolean() ?? false,
            IsOn = json.Find("off") is null,
            Relations = Relations.FromJson(json),
            IsOnlyRequired = json.Find("onlyRequired") is not null,
            IsSetAside = json.Find("setAside") is not null,
            Declarations = Declarations.FromJson(json.Find("declares"), source.Name),
            Reads = json.FindStrings("reads"),
            Watches = json.Find("watches") is { } watches ? FileStamp.FromJson(watches.AsObject()) : [],
        };
    }

    /// <summary>A patch for a secret is stored as its reference alone.</summary>
    public static VariablePatch ReadPatch(JsonNode json, Change change)
    {
        var patch = PatchJson.Read(change.Name, json);
        return patch.From is null ? patch : patch with { Patch = new Assignment(change.After) };
    }

    private static JsonObject WriteLayer(Layer layer)
    {
        var json = new JsonObject
        {
            ["number"] = layer.Number,
            ["name"] = layer.Name,
            ["origin"] = layer.Source.OriginWord,
            ["path"] = layer.Source.Path,
            ["version"] = layer.Source.Version,
            ["inherited"] = layer.IsInherited,
        };
        if (!layer.IsOn)
            json["off"] = true;
        layer.Relations.WriteTo(json);
        if (layer.IsOnlyRequired)
            json["onlyRequired"] = true;
        if (layer.IsSetAside)
            json["setAside"] = true;
        if (layer.Source.Stage is { } stage)
            json["stage"] = stage.ToJson();
        if (!layer.Declarations.IsEmpty)
            json["declares"] = layer.Declarations.ToJson(isForJournal: true);
        json.SetStrings("reads", layer.Reads);
        if (layer.Watches.Count > 0)
            json["watches"] = FileStamp.ToJson(layer.Watches);
        return json;
    }

    private static JsonObject WriteHistory(VariableHistory history, Dictionary<Switchable, int> places)
    {
        var entries = new JsonArray();
        var previous = history.FirstValue;
        foreach (var entry in history.Entries)
        {
            entries.Items.Add(WriteEntry(entry, previous, places));
            previous = entry.Change.After;
        }
        return new JsonObject
        {
            ["name"] = history.Name,
            ["first"] = history.FirstValue,
            ["value"] = ValueJson.Write(history.Value, previous),
            ["separator"] = history.Separator?.ToString(),
            ["entries"] = entries,
        };
    }

    private static void ReadHistory(JsonObject json, Journal journal)
    {
        var history = journal.AddHistory(json["name"].AsString(), json["first"].AsStringOrNull());
        var previous = history.FirstValue;
        foreach (var entry in json["entries"].AsArray())
        {
            history.Entries.Add(ReadEntry(entry.AsObject(), history.Name, previous, journal.AllLayers));
            previous = history.Entries[^1].Change.After;
        }
        history.Value = ValueJson.Read(json["value"], previous);
        history.Separator = json["separator"].AsStringOrNull() is [var separator] ? separator : null;
    }

    private static JsonObject WriteEntry(Entry entry, string? previous, Dictionary<Switchable, int> places)
    {
        var json = new JsonObject { ["time"] = entry.Time, ["after"] = ValueJson.Write(entry.Change.After, entry.Change.Before) };
        if (entry.Change.Before != previous)
            json["before"] = ValueJson.Write(entry.Change.Before, previous);
        if (entry.Patch is not null)
            WritePatch(entry.Patch, json);
        if (entry.MadeBy is not null)
            json["madeBy"] = places[entry.MadeBy];
        if (entry.SavedIn is not null)
            json["savedIn"] = places[entry.SavedIn];
        if (entry.Order > 0)
            json["order"] = entry.Order;
        if (entry.Command is not null)
            json["command"] = entry.Command;
        if (entry.IsInherited)
            json["inherited"] = true;
        if (!entry.IsOn)
            json["off"] = true;
        json.SetStrings("notedBy", entry.NotedBy);
        return json;
    }

    private static void WritePatch(VariablePatch patch, JsonObject entry)
    {
        entry["patch"] = PatchJson.Write(patch);
        if (patch.Place is { } place)
            (entry["file"], entry["line"]) = (place.File, place.Line);
        if (patch is { From: null, Place.Store: { } store })
            entry["store"] = store;
        if (patch.IsLeftOutSecret)
            entry["leftOut"] = true;
        if (patch.Place is { IsDefault: true })
            entry["default"] = true;
        if (patch.Keeping != Keeping.None)
            entry["keeping"] = (int)patch.Keeping;
    }

    private static VariablePatch WithItsPlace(VariablePatch patch, JsonObject entry)
    {
        if (entry.Find("leftOut") is not null)
            return VariablePatch.LeavingOut(patch.Name);
        if (entry.Find("file")?.AsString() is not { } file)
            return patch;

        var store = patch.From ?? entry.Find("store")?.AsString();
        var place = new Place(file, entry["line"].AsInteger(), store) { IsDefault = entry.Find("default") is not null };
        return patch with { Place = place, Keeping = (Keeping)(entry.Find("keeping")?.AsInteger() ?? 0) };
    }

    private static Entry ReadEntry(JsonObject json, string name, string? previous, List<Layer> layers)
    {
        var before = json.Find("before") is { } stored ? ValueJson.Read(stored, previous) : previous;
        var change = new Change(name, before, ValueJson.Read(json["after"], before));
        return new Entry(change, json["time"].AsInteger())
        {
            Patch = json.Find("patch") is { } patch ? WithItsPlace(ReadPatch(patch, change), json) : null,
            MadeBy = json.Find("madeBy") is { } maker ? PartAt(maker, layers) : null,
            SavedIn = json.Find("savedIn") is { } save ? PartAt(save, layers) : null,
            Order = json.Find("order")?.AsInteger() ?? 0,
            Command = json.Find("command")?.AsString(),
            IsInherited = json.Find("inherited") is not null,
            IsOn = json.Find("off") is null,
            NotedBy = json.FindStrings("notedBy"),
        };
    }

    private static JsonObject WriteStep(UndoStep step, Dictionary<Switchable, int> places)
    {
        var json = new JsonObject
        {
            ["command"] = step.Command,
            ["on"] = JsonArray.Of(step.On.FindAll(places.ContainsKey), part => places[part]),
            ["off"] = JsonArray.Of(step.Off.FindAll(places.ContainsKey), part => places[part]),
        };
        json.SetStrings("variables", step.Variables);
        json.SetStrings("coveredBefore", step.CoveredBefore);
        json.SetStrings("coveredAfter", step.CoveredAfter);
        json.SetStrings("firstEditedLists", step.FirstEditedLists);
        return json;
    }

    private static UndoStep ReadStep(JsonObject json, List<Switchable> parts)
    {
        var switchedOn = json["on"].AsArray().ConvertAll(place => PartAt(place, parts));
        var switchedOff = json["off"].AsArray().ConvertAll(place => PartAt(place, parts));
        return ReadStep(json, json.FindStrings("variables"), switchedOn, switchedOff);
    }

    /// <summary>Reads what the steps of every release have alike.</summary>
    public static UndoStep ReadStep(JsonObject json, List<string> variables, List<Switchable> on, List<Switchable> off) =>
        new(json["command"].AsString(), variables, on, off)
        {
            CoveredBefore = json.FindStrings("coveredBefore"),
            CoveredAfter = json.FindStrings("coveredAfter"),
            FirstEditedLists = json.FindStrings("firstEditedLists"),
        };

    private static T PartAt<T>(JsonNode place, List<T> parts)
        where T : Switchable => parts.ElementAtOrDefault(place.AsInteger()) ?? throw place.Fault("nothing has this number");
}
