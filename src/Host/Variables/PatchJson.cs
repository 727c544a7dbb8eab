using Envprobe.Host.Json;

namespace Envprobe.Host.Variables;

/// <summary>A patch as it is stored: a string assigns, null undefines, and an object edits a list.</summary>
internal static class PatchJson
{
    // It stands beside the edits, where Envprobe 2.0 passes over what it does not know.
    private const string OnlyIfUnsetKey = "removeOnlyIfUnset";

    public static JsonNode Write(VariablePatch stored)
    {
        if (stored.From is not null)
            return new JsonObject { ["from"] = stored.From };
        if (stored.Patch is not ListPatch list)
            return ((Assignment)stored.Patch).Value;

        var json = new JsonObject
        {
            ["separator"] = stored.Separator.ToString(),
            ["edits"] = JsonArray.Of(list.Edits, WriteEdit),
        };
        var spared = new List<ListEdit>(list.Edits).FindAll(edit => edit.OnlyIfUnset);
        if (spared.Count > 0)
            json[OnlyIfUnsetKey] = JsonArray.Of(spared.ConvertAll(edit => edit.Entry));
        return json;
    }

    /// <summary>Writes a patch in the place of an older one. Of a list, what still holds stays as it is written.</summary>
    public static JsonNode WriteOver(JsonNode? older, VariablePatch stored)
    {
        var written = Write(stored);
        if (older is not JsonObject old || old.Find("edits") is not JsonArray oldEdits || stored.Patch is not ListPatch list)
            return written;

        var spellings = new Dictionary<string, JsonNode>();
        foreach (var node in oldEdits.Items)
            spellings[JsonWriter.Write(WriteEdit(ReadEdit(node.AsObject(), separator: ' ', isTemplate: true)))] = node;

        old["edits"] = JsonArray.Of(list.Edits.Select(WriteEdit), edit =>
            spellings.GetValueOrDefault(JsonWriter.Write(edit), edit)
        );
        if ((old.Find("separator")?.AsString() ?? ":") != stored.Separator.ToString())
            old.SetBefore("edits", "separator", stored.Separator.ToString());
        if (written.AsObject().Find(OnlyIfUnsetKey) is { } spared)
            old[OnlyIfUnsetKey] = spared;
        else
            old.Remove(OnlyIfUnsetKey);
        return old;
    }

    /// <param name="isTemplate">Whether its texts are yet to be parsed, so that an entry may seem to hold the separator.</param>
    public static VariablePatch Read(string name, JsonNode node, bool isTemplate = false)
    {
        if (node is not JsonObject list)
            return new VariablePatch(name, new Assignment(node.AsScalar()));

        if (list.Find("edits") is null && list.Find("from")?.AsString() is { } reference)
        {
            if (SecretReference.Refusal(reference) is { } refusal)
                throw node.Fault(refusal);
            return VariablePatch.Referring(name, reference);
        }

        var separator = list.Find("separator")?.AsString() ?? ":";
        if (separator.Length != 1)
            throw node.Fault("a separator is one character");
        var edits = list["edits"].AsArray().ConvertAll(edit => ReadEdit(edit.AsObject(), separator[0], isTemplate));
        var spared = new HashSet<string>(list.FindStrings(OnlyIfUnsetKey));
        edits = edits.ConvertAll(edit =>
            edit with
            {
                OnlyIfUnset = edit.Action == ListAction.Remove && spared.Contains(edit.Entry),
            }
        );
        return new VariablePatch(name, new ListPatch(edits), separator[0]);
    }

    public static string WordFor(ListAction action) =>
        action switch
        {
            ListAction.Add => "add",
            ListAction.Move => "move",
            _ => "remove",
        };

    public static string WordFor(ListSide side) => side == ListSide.Front ? "front" : "back";

    private static JsonObject WriteEdit(ListEdit edit)
    {
        var json = new JsonObject { [WordFor(edit.Action)] = edit.Entry };
        if (edit.Action != ListAction.Remove)
            json["side"] = WordFor(edit.Side);
        if (edit.After is not null)
            json["after"] = edit.After;
        if (edit.Occurrence > 1)
            json["occurrence"] = edit.Occurrence;
        return json;
    }

    private static ListEdit ReadEdit(JsonObject json, char separator, bool isTemplate)
    {
        var action = ReadAction(json);
        foreach (var name in json.Names)
        {
            if (name != WordFor(action) && name is not ("side" or "after" or "occurrence"))
                throw json[name].Fault($"\"{name}\" does not belong in this edit");
        }

        // It could never be found again, so each load would add it once more. Only a flag and its argument go together.
        var entry = json[WordFor(action)].AsString();
        if (separator != ' ' && entry.Contains(separator) && !(isTemplate && entry.Contains('$')))
            throw json.Fault($"an entry holds the separator '{separator}'; give each its own edit");

        var side = ReadSide(json);
        var occurrence = json.Find("occurrence")?.AsInteger() ?? 1;
        if (occurrence < 1)
            throw json.Fault("an occurrence counts from 1");
        return new ListEdit(action, entry, side, json.Find("after")?.AsString(), occurrence);
    }

    private static ListAction ReadAction(JsonObject json)
    {
        if (json.Find("add") is not null)
            return ListAction.Add;
        if (json.Find("move") is not null)
            return ListAction.Move;
        if (json.Find("remove") is not null)
            return ListAction.Remove;
        throw json.Fault("an edit needs \"add\", \"move\" or \"remove\"");
    }

    private static ListSide ReadSide(JsonObject json) =>
        json.Find("side")?.AsString() switch
        {
            null or "front" => ListSide.Front,
            "back" => ListSide.Back,
            _ => throw json["side"].Fault("a side is \"front\" or \"back\""),
        };
}
