using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Reports;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>A variable's entry in a file of format 4: at most one value, and a declaration.</summary>
internal static class EntryJson
{
    private const int LongestLine = 120;

    /// <summary>The keys that older formats do not have.</summary>
    private static readonly string[] NewerKeys = ["value", "default", .. Declaration.Keys];

    private static readonly string[] ValueKeys = ["value", "default", "from", "edits"];
    private static readonly string[] ListKeys = ["separator", "removeOnlyIfUnset"];
    private static readonly string[] Keys = [.. ValueKeys, .. ListKeys, .. Declaration.Keys];

    /// <summary>Whether it is more than a value as the older formats write one.</summary>
    public static bool Declares(JsonNode entry) =>
        entry is JsonObject members && (members.Names is [] || Array.Exists(NewerKeys, key => members.Find(key) is not null));

    /// <returns>With its texts as they are written; null if the entry only declares.</returns>
    public static VariablePatch? ReadValue(string name, JsonNode entry)
    {
        if (entry is not JsonObject members)
            return PatchJson.Read(name, entry, isTemplate: true);

        CheckKeys(name, members);
        if (members.Find("value") is { } value)
            return new VariablePatch(name, new Assignment(value.AsScalar()));
        if (members.Find("default") is not { } fallback)
            return (members.Find("from") ?? members.Find("edits")) is null ? null : PatchJson.Read(name, entry, isTemplate: true);

        var text = AsDefault(name, fallback.AsScalar() ?? fallback.AsString());
        return new VariablePatch(name, new Assignment(text ?? throw fallback.Fault("a default cannot have a lone brace")));
    }

    /// <returns>Null if the entry only gives a value.</returns>
    public static Declaration? ReadDeclaration(string name, string owner, JsonNode entry)
    {
        if (entry is not JsonObject members || !Declares(entry))
            return null;
        if (!VariableName.IsPortable(name))
            throw entry.Fault(VariableName.Refusal(ExactText.Short(name)));

        var declaration = Declaration.FromJson(name, owner, members);
        if (declaration.Kind is { } kind && !KindName.IsValid(kind))
            throw members["type"].Fault($"the type of {name} is no kind's name: {KindName.Rule}");
        if (declaration.Choices is [])
            throw members["choices"].Fault($"{name} has no choice");
        if (declaration.Pattern?.Refusal() is { } refusal)
            throw members["pattern"].Fault($"for {name}, {refusal}");
        return declaration;
    }

    /// <returns><c>${NAME:-text}</c>; null if a brace in the text would end that too soon, or never.</returns>
    public static string? AsDefault(string name, string text)
    {
        var reference = $"${{{name}:-{text}}}";
        return DefaultIn(name, reference) is null ? null : reference;
    }

    /// <summary>Writes a value in the place of an entry's own. Its declaration stays.</summary>
    /// <param name="stored">Null to leave it with no value.</param>
    /// <returns>Null if nothing is left.</returns>
    public static JsonNode? WithValue(JsonObject entry, string name, VariablePatch? stored)
    {
        var value = stored is null ? new JsonObject() : MembersFor(name, PatchJson.WriteOver(entry, stored));
        return Joined(name, value, entry);
    }

    /// <summary>Adds to what an entry declares. An empty text or list takes a key out.</summary>
    /// <param name="entry">Null for a new one.</param>
    /// <returns>Null if nothing is left.</returns>
    public static JsonNode? WithDeclaration(JsonNode? entry, Declaration declaration)
    {
        var members = entry is null ? new JsonObject() : MembersFor(declaration.Name, entry);
        var added = declaration.ToJson();
        foreach (var key in added.Names)
        {
            if (added[key] is JsonString { Value: "" } or JsonArray { Items: [] })
                members.Remove(key);
            else
                members[key] = added[key];
        }

        // An unknown key stays, to be reported with its line.
        return members.Names.Except(Keys).Any() ? members : Joined(declaration.Name, members, members);
    }

    private static void CheckKeys(string name, JsonObject entry)
    {
        foreach (var key in entry.Names)
        {
            if (Array.IndexOf(Keys, key) < 0)
            {
                var guess = Spelling.Nearest(key, Keys) is { } meant ? $" (did you mean \"{meant}\"?)" : "";
                throw entry[key].Fault($"{ExactText.Short(name)} has the unknown key \"{ExactText.Short(key)}\"{guess}");
            }

            if (Array.IndexOf(ListKeys, key) >= 0 && entry.Find("edits") is null)
                throw entry[key].Fault($"\"{key}\" belongs with \"edits\"; to declare a list, give it a \"type\"");
        }

        if (Array.FindAll(ValueKeys, key => entry.Find(key) is not null) is [var first, var second, ..])
            throw entry[second].Fault($"{ExactText.Short(name)} has two values, \"{first}\" and \"{second}\"");
    }

    /// <returns>Null unless the whole text is the variable's own value with a default.</returns>
    private static string? DefaultIn(string name, string text)
    {
        var opening = $"${{{name}:-";
        var isWhole = text.StartsWith(opening, StringComparison.Ordinal)
            && Template.ClosingBrace(text, opening.Length, text.Length) == text.Length - 1;
        return isWhole ? text[opening.Length..^1] : null;
    }

    private static JsonObject MembersFor(string name, JsonNode value) =>
        value switch
        {
            JsonObject members => members,
            JsonString text when DefaultIn(name, text.Value) is { } fallback => new JsonObject { ["default"] = fallback },
            _ => new JsonObject { ["value"] = value },
        };

    /// <summary>The value of one entry and the declaration of another, on one line where that fits.</summary>
    private static JsonNode? Joined(string name, JsonObject value, JsonObject declared)
    {
        var entry = new JsonObject();
        foreach (var key in value.Names.Except(Declaration.Keys))
            entry[key] = value[key];
        foreach (var key in Declaration.Keys.Intersect(declared.Names))
            entry[key] = declared[key];

        if (entry.Names is [] or ["value"])
            return entry.Find("value");

        entry.Find("choices")?.IsOneLine = true;
        var line = $"    \"{name}\": {JsonWriter.WriteLine(entry)}";
        entry.IsOneLine = entry.Find("edits") is null && line.Length <= LongestLine;
        return entry;
    }
}
