using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Descriptions;

/// <summary>
/// The descriptions that <c>epc descriptions update</c> fetched. They are one file, so that an update is one rename. It
/// has a JSON object to a line, sorted by name, so that a command finds one variable without parsing the others.
/// </summary>
internal sealed class DescriptionStore(string dataFolder, Terminal terminal)
{
    private readonly string folder = dataFolder + "/descriptions";
    private SortedLines? lines;

    /// <summary>The commit that was fetched; null if there is none, or if the data has to be fetched again.</summary>
    public string? Version => All().Count > 0 ? Parse(SortedLines.Header, header => header["version"].AsStringOrNull()) : null;

    private string Path => folder + "/variables.jsonl";

    private SortedLines Lines => lines ?? Read();

    public VariableNote? Find(string name)
    {
        if (Lines.IsEmpty)
            return null;
        // The closing quote sorts before every character of a name.
        var line = Lines.Find(RawText.Encode("{ \"name\": \"" + name + "\""));
        return line < 0 ? null : Parse(line, NoteJson.Read);
    }

    public List<VariableNote> All()
    {
        var notes = new List<VariableNote>();
        foreach (var line in Lines.All())
        {
            if (Parse(line, NoteJson.Read) is not { } note)
                return [];
            notes.Add(note);
        }
        return notes;
    }

    public void Replace(IEnumerable<VariableNote> notes, string? version)
    {
        var header = new JsonObject { ["format"] = JsonFile.Format, ["version"] = version };
        var records = notes.OrderBy(note => note.Name, StringComparer.Ordinal).Select(NoteJson.Write).Prepend(header);
        var bytes = RawText.Encode(string.Concat(records.Select(JsonWriter.WriteLine)));
        if (bytes.Length > Descriptor.MostInputBytes)
            throw new FailureException("the descriptions are larger than the limit of 16 MiB");
        Files.CreateFolder(folder);
        using var held = new FolderLock(folder);
        Files.Replace(Path, bytes, durable: true);
    }

    private static JsonObject CheckFormat(JsonObject header)
    {
        if (header["format"].AsInteger() > JsonFile.Format)
            throw header.Fault("it has a newer format");
        return header;
    }

    private SortedLines Read()
    {
        try
        {
            lines = new SortedLines(new MappedFile(Path));
            if (!lines.IsEmpty)
                Parse(SortedLines.Header, CheckFormat);
        }
        catch (FailureException unreadable)
        {
            GoOnWithout(unreadable.Message);
        }
        return Lines;
    }

    private T? Parse<T>(int line, Func<JsonObject, T?> interpret)
        where T : class
    {
        try
        {
            return interpret(new JsonParser(Lines.TextOf(line)).Parse().AsObject());
        }
        catch (TextFaultException fault)
        {
            GoOnWithout($"{Path}, line {Lines.NumberOf(line)}: {fault.Problem}");
            return null;
        }
    }

    // They can be fetched again, so they are no reason to stop a command.
    private void GoOnWithout(string cause)
    {
        terminal.Warn($"Going on without the downloaded descriptions: {cause}. 'epc descriptions update' fetches them again.");
        lines = new SortedLines(new MappedFile());
    }
}
