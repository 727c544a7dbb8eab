namespace Envprobe.Host.Platform;

/// <summary>Asks on the terminal itself, wherever the standard streams lead.</summary>
internal static class TerminalInput
{
    private const int ReadAndWrite = 2;
    private const int AfterOutput = 1;
    private const int SettingsSize = 256;

    public static bool IsThere => TryOpen() is >= 0 and var terminal && Libc.Close(terminal) == 0;

    // Between these marks a line break is pasted text, which would otherwise reach the shell as commands.
    private static ReadOnlySpan<byte> PasteBegins => "\e[200~"u8;

    private static ReadOnlySpan<byte> PasteEnds => "\e[201~"u8;

    /// <returns>The line, without its end. It is empty at the end of the input.</returns>
    public static string ReadShown(string prompt)
    {
        var terminal = Open(settings: new byte[SettingsSize]);
        Descriptor.WriteAll(terminal, RawText.Encode(prompt));
        var typed = new List<byte>();
        var key = new byte[1];
        while (Descriptor.ReadSome(terminal, key) > 0 && key[0] != '\n')
            typed.Add(key[0]);
        _ = Libc.Close(terminal);
        return RawText.Decode(typed.ToArray());
    }

    /// <summary>
    /// Ctrl-C arrives as a key and not as a signal, so the terminal is always put back. Nor is there the terminal's limit on a
    /// line's length.
    /// </summary>
    public static string ReadHidden(string prompt, bool takesEscapes)
    {
        var settings = new byte[SettingsSize];
        var terminal = Open(settings);
        _ = Libc.SetTerminalSettings(terminal, AfterOutput, WithoutEchoLinesOrSignals(settings));
        try
        {
            Descriptor.WriteAll(terminal, RawText.Encode((takesEscapes ? "\e[?2004h" : "") + prompt));
            return RawText.Decode(ReadKeys(terminal).ToArray());
        }
        finally
        {
            Descriptor.WriteAll(terminal, takesEscapes ? "\e[?2004l\n"u8 : "\n"u8);
            _ = Libc.SetTerminalSettings(terminal, AfterOutput, settings);
            _ = Libc.Close(terminal);
        }
    }

    /// <param name="settings">Gets the terminal's.</param>
    private static int Open(byte[] settings)
    {
        PointOfNoReturn.Pass();
        var terminal = TryOpen();
        if (terminal < 0 || Libc.GetTerminalSettings(terminal, settings) != 0)
            throw new FailureException("there is no terminal to ask on", "--stdin reads the value from standard input.");
        return terminal;
    }

    /// <returns>A negative number if the process has no terminal.</returns>
    private static int TryOpen() => Libc.Open(Libc.CString("/dev/tty"), ReadAndWrite | Libc.OpenCloseOnExec);

    private static byte[] WithoutEchoLinesOrSignals(byte[] settings)
    {
        // Where c_lflag lies in a struct termios, and its bits ECHO, ICANON and ISIG.
        var (offset, flags) = OperatingSystem.IsMacOS() ? (24, 0x8 | 0x100 | 0x80) : (12, 0x8 | 0x2 | 0x1);
        byte[] changed = [.. settings];
        BitConverter.TryWriteBytes(changed.AsSpan(offset), BitConverter.ToInt32(settings, offset) & ~flags);
        return changed;
    }

    private static List<byte> ReadKeys(int terminal)
    {
        const byte ControlC = 3, ControlD = 4, Backspace = 8, ControlU = 21, Delete = 127;
        var typed = new List<byte>();
        var isPasting = false;
        var key = new byte[1];
        while (Descriptor.ReadSome(terminal, key) > 0 && key[0] is not (ControlC or ControlD))
        {
            if (key[0] is (byte)'\n' or (byte)'\r' && !isPasting)
                return typed;
            if (key[0] is Backspace or Delete)
                EraseCharacter(typed);
            else if (key[0] == ControlU)
                typed.Clear();
            else
                typed.Add(key[0]);
            isPasting = isPasting ? !TakeOff(PasteEnds, typed) : TakeOff(PasteBegins, typed);
        }
        throw new FailureException("cancelled; nothing was changed");
    }

    private static bool TakeOff(ReadOnlySpan<byte> mark, List<byte> typed)
    {
        var endsInMark = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(typed).EndsWith(mark);
        if (endsInMark)
            typed.RemoveRange(typed.Count - mark.Length, mark.Length);
        return endsInMark;
    }

    /// <summary>With all its bytes in UTF-8.</summary>
    private static void EraseCharacter(List<byte> typed)
    {
        var start = Math.Max(0, typed.FindLastIndex(part => (part & 0xC0) != 0x80));
        typed.RemoveRange(start, typed.Count - start);
    }
}
