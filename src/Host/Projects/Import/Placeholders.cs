namespace Envprobe.Host.Projects;

/// <summary>Guesses whether an example's value only shows where the real one goes. In doubt, the user is asked for one.</summary>
internal static class Placeholders
{
    private const int MostWords = 8;

    /// <summary>A secret this long is no throwaway password, and is no default for a whole team either.</summary>
    private const int ShortestToken = 16;

    private static readonly string[] Marks =
    [
        "xxx", "***", "___", "...", "…", "changeme", "change-me", "change_me", "change me", "changethis", "change-this",
        "change_this", "changeit", "replaceme", "replace-", "replace_", "placeholder", "get_a_", "user:password@",
        "username:password@",
    ];

    private static readonly string[] Words = ["todo", "tbd", "fixme", "insert", "here"];

    private static readonly string[] ExampleHosts = ["example.com", "example.org", "example.net"];

    /// <summary>A secret that speaks of itself, as in <c>super-secret-key</c>, is not meant to be used.</summary>
    private static readonly string[] MarksInSecrets =
    [
        "secret", "password", "token", "key", "change", "sample", "example", "random", "generate", "string", "dummy", "something",
    ];

    public static bool IsOne(string name, string value, bool isSecret)
    {
        var text = value.ToLowerInvariant();
        // A long text, such as a prompt, may have any word or sign in it.
        if (text.Split(' ').Length > MostWords)
            return text.StartsWith('#');

        var words = WordsOf(text);
        var repeatsName = words.Length > 1 && words.SequenceEqual(WordsOf(name.ToLowerInvariant()));
        var isComment = text.StartsWith('#') && text.Contains(' ');
        // Mail to such an address is meant to go nowhere.
        var hasExampleHost = Array.Exists(ExampleHosts, host => text.Contains(host) && !text.Contains("@" + host));
        return repeatsName
            || isComment
            || hasExampleHost
            || HasGapInBrackets(value)
            || Array.Exists(Marks, text.Contains)
            || Array.Exists(words, word => word.StartsWith("your", StringComparison.Ordinal) || Words.Contains(word))
            || (isSecret && text.Length >= ShortestToken && !text.Contains('/'))
            || (isSecret && Array.Exists(MarksInSecrets, text.Contains));
    }

    private static string[] WordsOf(string text) =>
        text.Split([.. text.Where(character => !char.IsAsciiLetter(character)), ' '], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>As <c>&lt;resource&gt;</c> or <c>[PASSWORD]</c>, but not a mail address or a JSON array.</summary>
    private static bool HasGapInBrackets(string value)
    {
        IEnumerable<string> Between(char opening, char closing) =>
            value.Split(opening).Skip(1).Where(rest => rest.IndexOf(closing) > 0).Select(rest => rest.Split(closing)[0]);
        return Between('<', '>').Any(inside => !inside.Contains('@'))
            || Between('[', ']').Any(inside => inside.All(character => character is (>= 'A' and <= 'Z') or '_' or '-'));
    }
}
