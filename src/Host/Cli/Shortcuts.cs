namespace Envprobe.Host.Cli;

/// <summary>A command line with its shortcut spelled out.</summary>
/// <param name="Path">The command, or the group if no command was named.</param>
/// <param name="Literals">Leading arguments that were cut out of the shortcut, and can never be options.</param>
internal sealed record Invocation(string Path, string[] Literals, string[] Rest);

/// <summary>Reads <c>ep +PATH x</c> and its like. Only the first word can be a shortcut.</summary>
internal static class Shortcuts
{
    /// <param name="words">The words of main mode. The first is neither a command nor a long option.</param>
    public static Invocation Expand(string[] words)
    {
        var first = words[0];
        var rest = words[1..];
        if (first.Length > 0 && CommandOf(first[0]) is { } command)
            return new Invocation(command, first.Length > 1 ? [first[1..]] : [], rest);
        var equals = first.IndexOf('=');
        if (equals > 0)
            return new Invocation("set", [first[..equals], first[(equals + 1)..]], rest);
        if (first.EndsWith('+'))
            return new Invocation("add", [first[..^1]], ["--position=-1", .. rest]);
        return rest switch
        {
            ["=", .. var values] => new Invocation("set", [first], values),
            ["+", .. var values] => new Invocation("add", [first], ["--position=-1", .. values]),
            _ => new Invocation("get", [first], rest),
        };
    }

    public static IEnumerable<string> SymbolsOf(string command) =>
        Enumerable.Range(0, 128).Where(code => CommandOf((char)code) == command).Select(code => ((char)code).ToString());

    private static string? CommandOf(char symbol) =>
        symbol switch
        {
            '?' => "get",
            '!' or '=' => "set",
            '^' => "undefine",
            '+' => "add",
            '-' => "remove",
            '%' => "diff",
            '}' => "save",
            '{' => "load",
            _ => null,
        };
}
