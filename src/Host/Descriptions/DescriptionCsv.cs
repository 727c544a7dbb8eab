using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Envprobe.Host.Json;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Descriptions;

/// <summary>Reads one data file of a knowledge base, also as a spreadsheet saves it.</summary>
/// <param name="source">The name that its notes carry.</param>
/// <param name="kinds">The types that exist here.</param>
/// <param name="warn">Told of each row that is not taken as it is.</param>
internal sealed class DescriptionCsv(string source, IReadOnlyList<string> kinds, Action<string> warn)
{
    private const int MostRowsAboveHeader = 20;

    private static readonly string[] Columns = ["variable", "typekind", "description"];

    /// <exception cref="TextFaultException">The file has no header, or a row cannot be told apart from the next.</exception>
    public List<VariableNote> Read(byte[] bytes)
    {
        var text = TextFile.Decode(bytes).Replace("\r\n", "\n");
        if (text.Contains('\0'))
            throw TextFaultException.At(text, text.IndexOf('\0'), "it holds a NUL byte");
        TextFile.WarnOfRawBytes(text, warn);

        var delimiter = FindDelimiter(text);
        var rows = Rows(text, delimiter).SkipWhile(row => !IsHeader(row)).ToList();
        var places = Array.ConvertAll(Columns, column => Array.FindIndex(rows[0].Cells, cell => Plain(cell) == column));

        var notes = new Dictionary<string, VariableNote>();
        foreach (var row in rows.Where(row => !IsHeader(row)))
        {
            if (row.HasStrayQuote)
                throw new TextFaultException(row.Line, "a quote is not closed, or stands inside a cell without being doubled");
            if (row.Cells.Skip(rows[0].Cells.Length).Any(cell => cell.Length > 0))
                throw new TextFaultException(
                    row.Line,
                    $"the row has more cells than the header; a cell that holds '{delimiter}' needs quotes"
                );
            var cells = Array.ConvertAll(places, place => row.Cells.ElementAtOrDefault(place) ?? "");
            if (Note(row.Line, name: cells[0], writtenKind: cells[1], description: cells[2]) is not { } note)
                continue;
            if (notes.TryGetValue(note.Name, out var earlier) && earlier != note)
                warn($"line {row.Line}: {note.Name} is described again, and this row counts");
            notes[note.Name] = note;
        }
        return [.. notes.Values];
    }

    private static string FindDelimiter(string text)
    {
        foreach (var delimiter in (string[])[",", ";", "\t", "|"])
        {
            if (Rows(text, delimiter).Take(MostRowsAboveHeader).Any(IsHeader))
                return delimiter;
        }
        throw new TextFaultException(1, "there is no header with the columns Variable, TypeKind and Description");
    }

    private static IEnumerable<Row> Rows(string text, string delimiter)
    {
        var hasStrayQuote = false;
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                BadDataFound = _ => hasStrayQuote = true,
            }
        );
        var line = 1;
        while (parser.Read())
        {
            var cells = Array.ConvertAll(parser.Record!, cell => cell.Trim());
            yield return new Row(line, cells, hasStrayQuote);
            line = parser.RawRow + 1;
            hasStrayQuote = false;
        }
    }

    private static bool IsHeader(Row row) => !Columns.Except(row.Cells.Select(Plain)).Any();

    /// <summary>"Type Kind" and "type_kind" are TypeKind too.</summary>
    private static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private VariableNote? Note(int line, string name, string writtenKind, string description)
    {
        if (name == "__META__" || (writtenKind.Length == 0 && description.Length == 0))
            return null;
        if (!VariableName.IsPortable(name))
        {
            warn($"line {line}: the row is skipped, as {VariableName.Refusal(name)}");
            return null;
        }

        var kind = kinds.FirstOrDefault(known => known == writtenKind);
        kind ??= kinds.FirstOrDefault(known => known.Equals(writtenKind, StringComparison.OrdinalIgnoreCase));
        if (kind is null && writtenKind.Length > 0)
            warn($"line {line}: {name} has the unknown type '{writtenKind}', so only its description is kept");
        return new VariableNote(name, kind, description.Length > 0 ? description : null, source);
    }

    private sealed record Row(int Line, string[] Cells, bool HasStrayQuote);
}
