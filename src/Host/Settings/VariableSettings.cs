using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Settings;

/// <summary>The types and descriptions that the user gave with <c>epc set</c>, in one file for each first letter.</summary>
internal sealed class VariableSettings(string configFolder, Terminal terminal) : Heuristic
{
    private const string FirstLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";

    private readonly Dictionary<string, Dictionary<string, VariableNote>> byFile = [];

    public override int Priority => HeuristicPriority.UserSetting;

    public override string Description => "you chose that with 'epc set'";

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) => GetNote(name)?.Kind;

    public override VariableNote? GetNote(string name)
    {
        if (name.Length == 0 || !FirstLetters.Contains(name[0]))
            return null;
        return Notes(LetterOf(name)).GetValueOrDefault(name);
    }

    public override IEnumerable<VariableNote> GetNotes() =>
        FirstLetters.SelectMany(letter => Notes(letter.ToString()).Values).Distinct();

    /// <summary>Null leaves a field as it is, and an empty string clears it.</summary>
    public void Change(string name, string? kind, string? description) =>
        File(LetterOf(name)).Update(configFolder, root =>
        {
            var variables = root.Find("variables")?.AsObject() ?? new JsonObject();
            var fields = variables.Find(name)?.AsObject() ?? new JsonObject();
            Store(fields, "type", kind);
            Store(fields, "description", description);
            variables[name] = fields;
            if (Field(fields, "type") is null && Field(fields, "description") is null)
                variables.Remove(name);
            root["variables"] = variables;
        });

    private static void Store(JsonObject fields, string field, string? value)
    {
        if (value == "")
            fields.Remove(field);
        else if (value is not null)
            fields[field] = value;
    }

    private static string? Field(JsonObject fields, string field) =>
        fields.Find(field)?.AsStringOrNull() is { Length: > 0 } value ? value : null;

    private static Dictionary<string, VariableNote> ReadNotes(JsonObject root)
    {
        var notes = new Dictionary<string, VariableNote>();
        var variables = root.Find("variables")?.AsObject() ?? new JsonObject();
        foreach (var name in variables.Names)
        {
            var fields = variables[name].AsObject();
            notes[name] = new VariableNote(name, Field(fields, "type"), Field(fields, "description"), "local");
        }
        return notes;
    }

    // Capitals only, as some file systems do not tell the cases apart. A setting that is already elsewhere stays there.
    private string LetterOf(string name)
    {
        var letter = name[..1];
        if (!char.IsAsciiLetterLower(name[0]) || Notes(letter).ContainsKey(name))
            return letter;
        return letter.ToUpperInvariant();
    }

    private JsonFile File(string letter) => new($"{configFolder}/variables/{letter}.json", terminal);

    private Dictionary<string, VariableNote> Notes(string letter)
    {
        if (byFile.TryGetValue(letter, out var notes))
            return notes;
        try
        {
            notes = File(letter).Read(ReadNotes);
        }
        // HOME may point anywhere, and `ep HOME=...` has to be able to put that right.
        catch (FailureException unreadable) when (unreadable is not DamagedFileException)
        {
            terminal.Warn($"Going on without your settings: {unreadable.Message}.");
        }
        byFile[letter] = notes ?? [];
        return byFile[letter];
    }
}
