using Envprobe.Host.Json;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Exchange;

/// <summary>Reads what <c>tmux show-environment</c> prints: unquoted NAME=value, and -NAME for what is undefined.</summary>
internal static class TmuxEnvironment
{
    /// <summary>Whether a text has only such lines, and one with a dash, which no .env file has.</summary>
    public static bool IsSureIn(ReadOnlySpan<char> text)
    {
        if (text is not ['-', ..] && !text.Contains("\n-", StringComparison.Ordinal))
            return false;
        return Array.TrueForAll(LinesOf(text.ToString()), line => ItemOf(line, number: 0) is not null);
    }

    public static List<WrittenItem> Read(string text)
    {
        var items = new List<WrittenItem>();
        foreach (var (index, line) in LinesOf(text).Index())
            items.Add(ItemOf(line, index + 1) ?? throw new TextFaultException(index + 1, "expected NAME=value or -NAME"));
        return items;
    }

    private static string[] LinesOf(string text) => text.Length == 0 ? [] : text.TrimEnd('\n').Split('\n');

    private static WrittenItem? ItemOf(string line, int number) =>
        line.Split('=', 2) switch
        {
            [var name, var value] when VariableName.IsPortable(name) => new(name, Template.Of(value), number),
            [['-', .. var name]] when VariableName.IsPortable(name) => new(name, null, number),
            _ => null,
        };
}
