using System.Text;

namespace Envprobe.Host.Platform;

internal enum Colour
{
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

/// <summary>The three standard streams. System.Console is slow to start, and leaves a terminal's keypad switched.</summary>
/// <param name="holdsBack">Whether even warnings wait for <see cref="Flush"/>, as the command may yet be handed over.</param>
internal sealed class Terminal(bool holdsBack = false, int outputStream = 1, int errorStream = 2) : IMessages
{
    private const int Input = 0;

    /// <summary>These turn the text after them around, or begin a new line.</summary>
    private const string Reordering = "\u2028\u2029\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069";

    private readonly StringBuilder buffered = new();
    private readonly List<Message> heldBack = [];
    private readonly int error = errorStream;
    private readonly int realOutput = outputStream;
    private int output = outputStream;

    public bool ShowsOutput { get; } = Libc.IsTerminal(outputStream) == 1;

    public bool ShowsErrors { get; } = Libc.IsTerminal(errorStream) == 1;

    public bool AllowsColour { get; set; }

    /// <summary>Whether the command runs for a script, so that it must tell only of faults, and ask nothing.</summary>
    public bool IsUnattended { get; private set; }

    public static string ErrorLine(string cause) => "[ERROR] Failed to execute: " + cause + (cause.EndsWith('.') ? "" : ".");

    /// <summary>Spells out whatever could move the cursor or break the line.</summary>
    public static string Escape(string text)
    {
        if (Quoting.IsPrintable(text) && !text.AsSpan().ContainsAny(Reordering))
            return text;

        var escaped = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
            escaped.Append(EscapeAt(text, index));
        return escaped.ToString();
    }

    /// <summary>Users' text, made safe for a terminal and left exact for a pipe.</summary>
    public string Show(string text) => ShowsOutput ? Escape(text) : text;

    public string Paint(string text, Colour colour) =>
        ShowsOutput && AllowsColour ? "\e[" + ((int)colour).ToString() + "m" + text + "\e[0m" : text;

    /// <returns>The line that the user typed; null at the end of the input.</returns>
    public string? Ask(string question)
    {
        Write(question);
        Flush();
        var answer = ReadLine(out var sawNewline);
        // A terminal has echoed the user's own.
        if (!sawNewline || Libc.IsTerminal(Input) != 1)
            WriteLine();
        Flush();
        return answer.Length == 0 && !sawNewline ? null : answer;
    }

    /// <summary>From now on no program that this one starts can open the terminal. Ctrl-C still reaches them.</summary>
    public void BecomeUnattended()
    {
        IsUnattended = true;
        var own = Libc.Open(Libc.CString("/dev/tty"), Libc.OpenCloseOnExec | Libc.OpenWithoutWaiting);
        if (own < 0)
            return;

        var giveUpTerminal = OperatingSystem.IsLinux() ? 0x5422u : 0x20007471u;
        _ = Libc.Control(own, giveUpTerminal);
        _ = Libc.Close(own);
    }

    public void Write(string text) => buffered.Append(text);

    public void WriteLine(string line = "") => buffered.Append(line).Append('\n');

    /// <summary>Output for another program. A terminal gets each record on a line, escaped.</summary>
    public void WriteRecords(string records, char terminator) =>
        Write(ShowsOutput ? string.Join('\n', records.Split(terminator).Select(Escape)) : records);

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Flush();
        WriteOutput(bytes);
    }

    public void Flush()
    {
        var messages = heldBack.ToArray();
        heldBack.Clear();
        foreach (var message in messages)
        {
            WriteOutput(RawText.Encode(message.OutputBefore));
            PointOfNoReturn.Pass();
            Descriptor.WriteAll(error, RawText.Encode(message.Line));
        }
        WriteOutput(RawText.Encode(TakeBuffered()));
    }

    /// <summary>From now on only this object reaches the real stdout. What other code writes there goes to stderr.</summary>
    public void DivertStrayOutput()
    {
        if (output != realOutput)
            return;
        output = Libc.Duplicate(realOutput);
        _ = Libc.Control(output, Libc.CloseOnExec);
        _ = Libc.DuplicateOnto(error, realOutput);
    }

    /// <summary>Gives stdout back, before another program is started with it.</summary>
    public void GiveBackOutput()
    {
        Flush();
        if (output == realOutput)
            return;
        _ = Libc.DuplicateOnto(output, realOutput);
        _ = Libc.Close(output);
        output = realOutput;
    }

    /// <summary>A line for the user that is no part of the command's result.</summary>
    public void Tell(string line)
    {
        heldBack.Add(new Message(TakeBuffered(), Escape(line) + "\n"));
        if (!holdsBack || PointOfNoReturn.IsPassed)
            Flush();
    }

    /// <summary>Writes bytes to stderr as they are: another program's output, or commands for one.</summary>
    /// <returns>False with the cause in <see cref="Libc.LastError"/>.</returns>
    public bool PassOn(ReadOnlySpan<byte> bytes)
    {
        Flush();
        return Descriptor.WriteAll(error, bytes);
    }

    public void Remark(string line)
    {
        if (ShowsErrors)
            Tell(line);
    }

    /// <summary>A line that <c>--quiet</c> leaves out, unless someone is watching.</summary>
    public void Advise(string line, bool quiet)
    {
        if (quiet)
            Remark(line);
        else
            Tell(line);
    }

    /// <summary>Rewrites the current line, if someone is watching.</summary>
    public void Progress(string line)
    {
        if (ShowsErrors)
            Descriptor.WriteAll(error, RawText.Encode("\r" + line + "\e[K"));
    }

    public void Warn(string message) => Tell("[WARNING] " + message);

    public void Fail(FailureException failure)
    {
        buffered.Clear();
        try
        {
            Flush();
        }
        catch (FailureException)
        {
            // Standard output is out of order as well, and the first failure is the one to tell.
        }
        Tell(ErrorLine(failure.Message));
        if (failure.Hint is not null)
            Tell(failure.Hint);
        Flush();
    }

    private string TakeBuffered()
    {
        var text = buffered.ToString();
        buffered.Clear();
        return text;
    }

    private void WriteOutput(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
            return;
        PointOfNoReturn.Pass();
        // A reader that has seen enough, such as head, is no error.
        if (!Descriptor.WriteAll(output, bytes) && Libc.LastError != Libc.BrokenPipe)
            throw Files.Failure("write to", "standard output");
    }

    private static string EscapeAt(string text, int index)
    {
        var character = text[index];
        var isUnprintable = char.IsControl(character) || RawText.IsLoneSurrogate(text, index);
        return character switch
        {
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            _ when isUnprintable => @"\x" + (character & 0xFF).ToString("x2"),
            _ when Reordering.Contains(character) => @"\u" + ((int)character).ToString("x4"),
            _ => character.ToString(),
        };
    }

    // Byte by byte, as the rest of the input is not ours.
    private static string ReadLine(out bool sawNewline)
    {
        var line = new List<byte>();
        var next = new byte[1];
        sawNewline = false;
        while (!sawNewline && line.Count < Descriptor.MostInputBytes && Descriptor.ReadSome(Input, next) > 0)
        {
            sawNewline = next[0] == '\n';
            if (!sawNewline)
                line.Add(next[0]);
        }
        return RawText.Decode(line.ToArray());
    }

    /// <summary>A line for stderr, with what was written to stdout before it.</summary>
    private sealed record Message(string OutputBefore, string Line);
}
