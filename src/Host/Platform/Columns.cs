using System.Runtime.InteropServices;
using System.Text;
using Wcwidth;

namespace Envprobe.Host.Platform;

/// <summary>The room that printable text takes on a terminal.</summary>
internal static class Columns
{
    /// <summary>Those of the terminal on standard output.</summary>
    public static int OfTerminal(IReadOnlyDictionary<string, string> environment)
    {
        const int Output = 1;
        const int Usual = 80;
        var request = OperatingSystem.IsMacOS() ? 0x40087468u : 0x5413u;
        Span<ushort> size = stackalloc ushort[4];
        var isAppleSilicon = OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.Arm64;
        var result = isAppleSilicon ? Libc.AppleSiliconQuery(Output, request, 0, 0, 0, 0, 0, 0, size) : Libc.Query(
            Output,
            request,
            size
        );
        if (result == 0 && size[1] > 0)
            return size[1];
        return int.TryParse(environment.GetValueOrDefault("COLUMNS"), out var columns) && columns > 0 ? columns : Usual;
    }

    public static int Of(string text)
    {
        if (Ascii.IsValid(text))
            return text.Length;
        var columns = 0;
        foreach (var character in text.EnumerateRunes())
            columns += Of(character);
        return columns;
    }

    public static string Pad(string text, int columns) => text + new string(' ', Math.Max(0, columns - Of(text)));

    /// <summary>Cuts text that is too wide, and ends it in an ellipsis.</summary>
    public static string Fit(string text, int columns)
    {
        if (Of(text) <= columns)
            return text;
        var length = 0;
        var used = 1;
        foreach (var character in text.EnumerateRunes())
        {
            used += Of(character);
            if (used > columns)
                break;
            length += character.Utf16SequenceLength;
        }
        return text[..length] + "…";
    }

    private static int Of(Rune character) => character.IsAscii ? 1 : Math.Max(0, UnicodeCalculator.GetWidth(character.Value));
}
