namespace Envprobe.VarTypes;

internal sealed class PathType() : ListType(':')
{
    public override string Description => "Files or folders separated by colons; new entries are made absolute.";

    public override bool HoldsPaths => true;
}

internal sealed class SeparatedType(char separator, string separatorName) : ListType(separator)
{
    public override string Description => $"A list separated by {separatorName}.";
}

internal sealed class ColonTerminatedType() : ListType(':')
{
    public override string Description => "A list with a colon after every entry.";

    public override bool IsTerminated => true;
}

internal sealed class SpaceSeparatedType() : ListType(' ')
{
    // A plain word stays with any flag. These also take a word that looks like a flag, as in -Xlinker -rpath, and
    // stored snapshots have each of them as one entry with its argument.
    private static readonly string[] FlagsWithArgument =
    [
        "-I", "-L", "-D", "-U", "-C", "-isystem", "-iquote", "-idirafter", "-isysroot", "-include", "-imacros", "-framework",
        "-arch", "-target", "-mllvm", "-rpath", "-Xlinker", "-Xclang", "-Xassembler", "-Xpreprocessor", "--cfg", "--param",
        "--require", "--import", "--add-opens", "--add-exports",
        "-Xarch_arm64", "-Xarch_x86_64", "-Xarch_host", "-Xarch_device", "-C link-arg=-framework", "-C link-arg=-framework -C",
        "-XX:+UnlockExperimentalVMOptions", "-XX:+UnlockDiagnosticVMOptions",
    ];

    /// <summary>Each pair changes how the linker takes all that stands between them.</summary>
    private static readonly string[][] Brackets =
    [
        ["-Wl,-Bstatic", "-Wl,-Bdynamic"],
        ["-Wl,--start-group", "-Wl,--end-group"],
        ["-Wl,--whole-archive", "-Wl,--no-whole-archive"],
    ];

    public override string Description => "A list separated by blanks, such as compiler flags.";

    public override bool HoldsFlags => true;

    public override bool TakesArgument(string word) =>
        EndsQuoted(word) || Array.IndexOf(FlagsWithArgument, word) >= 0 || Array.Exists(Brackets, pair => IsOpen(pair, word));

    private static bool IsOpen(string[] bracket, string words) =>
        words.Split(' ')[0] == bracket[0] && !words.EndsWith(" " + bracket[1], StringComparison.Ordinal);

    /// <summary>Whether a shell would take a blank after the word for a part of it.</summary>
    private static bool EndsQuoted(string word)
    {
        const char NoQuote = '\0';
        var openQuote = NoQuote;
        var isEscaped = false;
        foreach (var character in word)
        {
            if (isEscaped)
                isEscaped = false;
            else if (character == openQuote)
                openQuote = NoQuote;
            else if (character == '\\' && openQuote != '\'')
                isEscaped = true;
            else if (openQuote == NoQuote && character is '"' or '\'')
                openQuote = character;
        }
        return isEscaped || openQuote != NoQuote;
    }
}
