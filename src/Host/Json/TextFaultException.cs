namespace Envprobe.Host.Json;

/// <summary>A fault at some line of a text. Whoever knows the file's name adds it.</summary>
internal sealed class TextFaultException(int line, string problem) : Exception
{
    public int Line => line;

    public string Problem => problem;

    public bool IsMergeConflict { get; init; }

    /// <summary>Whether the text is sound, and only more than Envprobe takes.</summary>
    public bool IsPastLimit { get; init; }

    public override string Message => $"line {line}: {problem}";

    public static TextFaultException At(string text, int offset, string problem) =>
        new(1 + text.AsSpan(0, offset).Count('\n'), problem);
}
