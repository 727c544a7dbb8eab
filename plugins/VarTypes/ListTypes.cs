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
    public override string Description => "A list separated by blanks, such as compiler flags.";

    public override bool HoldsFlags => true;

    // A plain word stays with any flag. These also take a word that looks like a flag, as in -Xlinker -rpath, and
    // stored snapshots have each of them as one entry with its argument.
    public override bool TakesArgument(string word) =>
        IsQuoteOpen(word)
        || word
            is "-I"
                or "-L"
                or "-D"
                or "-U"
                or "-C"
                or "-isystem"
                or "-iquote"
                or "-idirafter"
                or "-isysroot"
                or "-include"
                or "-imacros"
                or "-framework"
                or "-arch"
                or "-target"
                or "-mllvm"
                or "-rpath"
                or "-Xlinker"
                or "-Xclang"
                or "-Xassembler"
                or "-Xpreprocessor"
                or "--cfg"
                or "--param"
                or "--require"
                or "--import"
                or "--add-opens"
                or "--add-exports";

    private static bool IsQuoteOpen(string word)
    {
        var open = '\0';
        for (var index = 0; index < word.Length; index++)
        {
            var character = word[index];
            if (character == open)
                open = '\0';
            else if (character == '\\' && open != '\'' && ++index == word.Length)
                return true;
            else if (open == '\0' && character is '"' or '\'')
                open = character;
        }
        return open != '\0';
    }
}
