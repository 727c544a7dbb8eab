namespace Envprobe.Shells;

/// <summary>What the zsh hook says of the shell's variables: a line of names for each property.</summary>
internal sealed class ZshReport(string text)
{
    private readonly string[] lines = text.Split('\n');

    /// <summary>In the order of the report. Hooks saved by Envprobe 2.0 write no fifth line.</summary>
    public enum Line
    {
        ReadOnly,
        NotText,
        Integer,
        Unexported,
        UnexportedAndEmpty,
    }

    /// <summary>Every zsh has the integer SHLVL.</summary>
    public bool IsUnderstood => Has(Line.Integer, "SHLVL");

    public bool Has(Line line, string name) =>
        (int)line < lines.Length && $" {lines[(int)line]} ".Contains($" {name} ", StringComparison.Ordinal);
}
