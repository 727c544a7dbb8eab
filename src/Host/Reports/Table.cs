using Envprobe.Host.Platform;

namespace Envprobe.Host.Reports;

internal static class Table
{
    /// <summary>Prints rows with their columns lined up. A row is always one line.</summary>
    public static void Print(Terminal terminal, IReadOnlyList<string[]> rows)
    {
        if (rows.Count == 0)
            return;
        var cells = rows.Select(row => Array.ConvertAll(row, Terminal.Escape)).ToList();
        var widths = new int[cells[0].Length];
        for (var column = 0; column < widths.Length; column++)
            widths[column] = cells.Max(row => Columns.Of(row[column]));

        foreach (var row in cells)
            terminal.WriteLine(string.Join("  ", row.Select((cell, column) => Columns.Pad(cell, widths[column]))).TrimEnd());
    }
}
