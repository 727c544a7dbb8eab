using System.Text;

namespace Envprobe.Heuristics;

/// <summary>
/// The bundled descriptions. Every command consults them, so no CSV library is loaded for it: catalogue.csv keeps to
/// one row a line, with the description in quotes and no quote inside, and a test reads it both ways.
/// </summary>
internal sealed class Catalogue : Heuristic
{
    private const int HeaderAndComment = 2;

    /// <summary>A set of the names takes as long to make as this many searches.</summary>
    private const int SearchesWithoutSet = 100;

    private int searches;

    public override int Priority => HeuristicPriority.Descriptions - 1;

    public override string Description => "the bundled catalogue says so";

    /// <summary>Read where it lies in the program, as a copy would take longer than the search.</summary>
    private unsafe ReadOnlySpan<byte> Table => new(Resource.PositionPointer, (int)Resource.Length);

    private UnmanagedMemoryStream Resource =>
        field ??= (UnmanagedMemoryStream)typeof(Catalogue).Assembly.GetManifestResourceStream("catalogue.csv")!;

    /// <summary>Where each variable's row begins.</summary>
    private int[] RowStarts => field ??= FindRowStarts();

    private HashSet<string> Names => field ??= [.. Array.ConvertAll(RowStarts, NameAt)];

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) => GetNote(name)?.Kind;

    public override VariableNote? GetNote(string name)
    {
        if (name.Contains(',') || (++searches > SearchesWithoutSet && !Names.Contains(name)))
            return null;

        var table = Table;
        ReadOnlySpan<byte> firstCell = Encoding.UTF8.GetBytes(name + ",");
        foreach (var start in RowStarts)
        {
            if (table[start] != firstCell[0] || !table[start..].StartsWith(firstCell))
                continue;
            var rest = table[start..];
            return Note(Encoding.UTF8.GetString(rest[..rest.IndexOf((byte)'\n')]));
        }
        return null;
    }

    public override IEnumerable<VariableNote> GetNotes() =>
        Encoding.UTF8.GetString(Table).Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(HeaderAndComment).Select(Note);

    private static VariableNote Note(string row)
    {
        var cells = row.Split(',', 3);
        return new VariableNote(cells[0], cells[1], cells[2].TrimEnd('\r')[1..^1], "bundled");
    }

    private string NameAt(int start) => Encoding.UTF8.GetString(Table.Slice(start, Table[start..].IndexOf((byte)',')));

    private int[] FindRowStarts()
    {
        var table = Table;
        var starts = new int[table.Count((byte)'\n')];
        for (var row = 1; row < starts.Length; row++)
            starts[row] = starts[row - 1] + table[starts[row - 1]..].IndexOf((byte)'\n') + 1;
        return starts[HeaderAndComment..];
    }
}
