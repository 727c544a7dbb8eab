namespace Envprobe.Host.Variables;

/// <summary>
/// Finds the passwords that stand before the @ of an address. System.Uri would refuse many of the URLs that programs accept.
/// </summary>
internal static class UrlPasswords
{
    /// <summary>A user's name this long, with no password, is an access token.</summary>
    private const int ShortestToken = 20;

    private const string EndsOfUrl = " \t\r\n";

    /// <summary>What follows the @ in the name of a package, an image or a GitHub action.</summary>
    private static readonly string[] Revisions =
    [
        "latest",
        "main",
        "master",
        "HEAD",
        "next",
        "stable",
        "dev",
        "develop",
        "sha256",
    ];

    public static void Find(string text, List<SecretSpan> spans)
    {
        if (!text.Contains('@'))
            return;

        for (var index = 0; index < text.Length; index++)
        {
            if ((InUserPart(text, index) ?? InOracleLogin(text, index)) is { } span)
                spans.Add(span);
        }
    }

    /// <summary>Reads <c>://user:password@</c>. People leave @, / and # in a password unescaped, so the last @ ends it.</summary>
    private static SecretSpan? InUserPart(string text, int index)
    {
        int start;
        if (text[index] == ':' && text.AsSpan(index).StartsWith("://"))
            start = index + "://".Length;
        else if (index == 0 && IsAddressWithoutScheme(text))
            start = 0;
        else
            return null;
        var url = text[start..EndOfUrl(text, start)];
        var at = url.LastIndexOf('@');
        if (at < 0)
            return null;

        var colon = url.IndexOf(':', 0, at);
        if (colon < 0)
        {
            var isToken = at >= ShortestToken && url[..at].All(IsTokenCharacter) && url[..at].Any(char.IsAsciiDigit);
            return isToken ? new SecretSpan(start, start + at) : null;
        }
        if (url.AsSpan(0, colon).ContainsAny('/', '[') || StartsWithPort(url[(colon + 1)..at]))
            return null;

        // An @ in the path or the query comes after the host.
        var endOfHost = url.IndexOfAny(['/', '?'], url.IndexOf('@', colon));
        if (endOfHost >= 0 && endOfHost < at)
        {
            var beforeHost = url.LastIndexOf('@', endOfHost);
            if (url[at - 1] == '/' || url.AsSpan(beforeHost..endOfHost).ContainsAny('.', ':'))
                at = beforeHost;
        }
        return new SecretSpan(start + colon + 1, start + at);
    }

    /// <summary>Such as <c>user:password@proxy:8080</c> and <c>user:password@tcp(host)/db</c>.</summary>
    private static bool IsAddressWithoutScheme(string text)
    {
        var at = text.LastIndexOf('@');
        if (at < 0 || text.Contains("://", StringComparison.Ordinal))
            return false;
        var host = text[(at + 1)..].Split('/')[0];
        return host.StartsWith("tcp(", StringComparison.Ordinal) || (
            host.Split(':') is [_, var port] && ushort.TryParse(port, out _)
        );
    }

    /// <summary>Reads <c>scott/password@database</c>, which <c>actions/checkout@v4</c> is not.</summary>
    private static SecretSpan? InOracleLogin(string text, int index)
    {
        if (!char.IsAsciiLetter(text[index]) || (index > 0 && !"=:'\" \n".Contains(text[index - 1])))
            return null;

        var slash = index;
        while (slash < text.Length && (char.IsAsciiLetterOrDigit(text[slash]) || text[slash] is '_' or '#'))
            slash++;
        if (slash == text.Length || text[slash] != '/')
            return null;

        var at = slash + 1 + text.AsSpan(slash + 1).IndexOfAny("@/ \t\n");
        return text[at] == '@' && IsDatabase(text.AsSpan(at + 1)) ? new SecretSpan(slash + 1, at) : null;
    }

    private static bool IsDatabase(ReadOnlySpan<char> rest)
    {
        var length = rest.IndexOfAny(":/@,'\" \n");
        var host = length < 0 ? rest : rest[..length];
        if (rest.StartsWith("//") || host.Count('.') == 3)
            return true;

        var isVersion = host is [] or [>= '0' and <= '9' or '^' or '~', ..] or ['v', >= '0' and <= '9', ..];
        var isCommit = host.Length >= 7 && host.TrimStart("0123456789abcdef").IsEmpty;
        return !isVersion && !isCommit && !Revisions.Contains(host.ToString());
    }

    /// <summary>A URL ends at a blank, or where the next one begins.</summary>
    private static int EndOfUrl(string text, int start)
    {
        var end = start;
        while (end < text.Length && !EndsOfUrl.Contains(text[end]) && !text.AsSpan(end).StartsWith("://"))
            end++;
        return end;
    }

    /// <summary>Whether what follows a colon is like 8080/users/, in <c>http://host:8080/users/@me</c>.</summary>
    private static bool StartsWithPort(string text)
    {
        var digits = text.TakeWhile(char.IsAsciiDigit).Count();
        return digits is > 0 and <= 5 && digits < text.Length && text[digits] is '/' or '?';
    }

    private static bool IsTokenCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character is '_' or '-';
}
