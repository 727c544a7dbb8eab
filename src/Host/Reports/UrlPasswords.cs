namespace Envprobe.Host.Reports;

/// <summary>
/// Finds and masks the passwords inside URLs, connection strings and options. System.Uri would refuse many of the URLs that
/// programs accept.
/// </summary>
internal static class UrlPasswords
{
    /// <summary>A user's name this long, with no password, is an access token.</summary>
    private const int ShortestToken = 20;

    private const string EndsOfUrl = " \t\r\n";

    private static readonly string[] Parameters =
    [
        "password", "passwd", "pwd", "secret", "token", "apikey", "api_key", "accountkey", "accesskey", "authorization",
    ];

    public static string Mask(string text)
    {
        var places = Find(text);
        for (var index = places.Count - 1; index >= 0; index--)
            text = text[..places[index].Start] + Wording.Mask + text[places[index].End..];
        return text;
    }

    /// <summary>Masks one entry of a list, whose separator may have cut a URL to pieces.</summary>
    /// <param name="entry">The entry.</param>
    /// <param name="whole">The values that it may come from.</param>
    public static string MaskEntry(string entry, string whole)
    {
        foreach (var place in Find(whole))
        {
            foreach (var piece in whole[place.Start..place.End].Split(':', ',', ';'))
            {
                if (piece.Length > 0 && (entry == piece || entry.StartsWith(piece + "@", StringComparison.Ordinal)))
                    return Wording.Mask + entry[piece.Length..];
            }
        }
        return Mask(entry);
    }

    /// <returns>In order, with no overlap.</returns>
    private static List<Place> Find(string text)
    {
        var places = new List<Place>();
        // A long list is searched once for each of its entries.
        if (!text.Contains('@') && !text.Contains('='))
            return places;
        for (var index = 0; index < text.Length; index++)
        {
            var place = InUserPart(text, index) ?? InParameter(text, index);
            if (place is null || place.Start == place.End)
                continue;
            places.Add(place);
            index = place.End - 1;
        }
        return places;
    }

    /// <summary>Reads <c>://user:password@</c>. People leave @, / and # in a password unescaped, so the last @ ends it.</summary>
    private static Place? InUserPart(string text, int index)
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
            return isToken ? new Place(start, start + at) : null;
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
        return new Place(start + colon + 1, start + at);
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

    /// <summary>Reads <c>?password=...</c>, <c>;Password=...</c>, <c>-DproxyPassword=...</c> and their like.</summary>
    private static Place? InParameter(string text, int index)
    {
        bool IsNamed(string name) => text.AsSpan(0, index).EndsWith(name, StringComparison.OrdinalIgnoreCase);
        if (text[index] != '=' || !Array.Exists(Parameters, IsNamed))
            return null;

        // What stands before the parameter tells what ends it. In a connection string or a header, a blank does not.
        var before = text.AsSpan(0, index).LastIndexOfAny("?&;, ");
        var ends = before >= 0 && text[before] is '?' or '&' or ' ' ? "&" + EndsOfUrl : ";\n";
        if (text.StartsWith('-'))
            ends = EndsOfUrl;
        var length = text.AsSpan(index + 1).IndexOfAny(ends);
        return new Place(index + 1, length < 0 ? text.Length : index + 1 + length);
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

    private sealed record Place(int Start, int End);
}
