namespace Envprobe.Host.Cli;

/// <summary>Words that people try for commands, from the habits of other tools.</summary>
internal static class Guesses
{
    /// <param name="word">The word that is no command.</param>
    /// <param name="group">The words before it; empty for none.</param>
    /// <returns>Null for a word that is no such guess.</returns>
    public static string? AdviceFor(string word, string group = "")
    {
        if (group == "project" && word is "undefine" or "remove" or "rm")
            return "To take a variable out of the project: ep project unset NAME";
        return group.Length == 0 && Meant(word) is { } meant ? $"Did you mean {meant}?" : null;
    }

    /// <returns>Null unless the words have an option with which people try to keep a value for good.</returns>
    public static string? AdviceForOptions(IEnumerable<string> words) =>
        words.Any(word => word is "--global" or "-g" or "--permanent" or "--persist" or "--persistent" or "--universal" or "-U")
            ? "To have a value in every new shell, set it here, and then run: ep save NAME --startup"
            : null;

    private static string? Meant(string word) =>
        word switch
        {
            "ls" => "'ep env' for variables, or 'ep list' for snapshots",
            "rm" or "del" => "'ep unset' for a variable, 'ep remove' for an entry, or 'ep delete' for a snapshot",
            "mv" => "'ep move' for an entry, or 'ep rename' for a snapshot",
            "cp" => "'ep copy'",
            "disable" or "stop" or "unhook" or "uninstall" => "'ep off' for this shell",
            "startup" or "persist" or "permanent" => "'ep save NAME --startup'",
            "print" or "echo" or "cat" => "'ep get' for a variable, or 'ep show' for a snapshot",
            "all" or "vars" or "printenv" or "dump" or "grep" or "find" => "'ep env'",
            "append" or "prepend" or "push" or "insert" => "'ep add'",
            "use" or "apply" or "activate" => "'ep load' for a snapshot, or 'ep source' for a script",
            "deactivate" or "unuse" or "purge" => "'ep unload'",
            "history" or "log" => "'ep undo --list'",
            "explain" or "blame" => "'ep why'",
            "run" => "'ep exec'",
            "allow" or "trust" => "'ep project allow'",
            "deny" or "reload" => $"'ep project {word}'",
            "init" => "'ep project save' for a folder, or 'epc hook' for a shell",
            "version" => "'ep --version'",
            _ => null,
        };
}
