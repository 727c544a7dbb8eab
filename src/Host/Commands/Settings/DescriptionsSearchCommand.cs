using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Descriptions;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class DescriptionsSearchCommand(CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Look through the names and descriptions of known variables.")]
    [Usage("epc descriptions search proxy")]
    public int Run(
        [Argument(Description = "What to look for, in any case.")] string word,
        [Option(Description = Flags.Json)] bool json
    )
    {
        var found = variables
            .Heuristics.GetAllNotes()
            .GroupBy(note => note.Name)
            .Select(Combined)
            .Where(note => $"{note.Name}\n{note.Description}".Contains(word, StringComparison.OrdinalIgnoreCase))
            .OrderBy(note => note.Name, StringComparer.Ordinal)
            .ToList();

        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(found, NoteJson.Write)));
        else
            Table.Print(terminal, found.ConvertAll(note => new[] { note.Name, note.Kind ?? "-", note.Description ?? "" }));
        if (found.Count > 0)
            return 0;
        terminal.Tell($"No variable matches '{word}'.");
        return 1;
    }

    /// <summary>Field by field, the most authoritative source that has it.</summary>
    private static VariableNote Combined(IEnumerable<VariableNote> notes)
    {
        var described = notes.FirstOrDefault(note => note.Description is not null) ?? notes.First();
        var kind = notes.FirstOrDefault(note => note.Kind is not null)?.Kind;
        return described with { Kind = kind };
    }
}
