namespace Envprobe.Host.Variables;

/// <summary>
/// Finds the secrets that follow a word which says what they are: in a query, a connection string, JSON, a header or a command
/// line. It reads the text once, from left to right.
/// </summary>
internal sealed class LabelledPasswords(string text)
{
    private const string Blanks = " \t\r\n";

    /// <summary>These count as a label or as the end of one, in any case, and with no regard to - and _.</summary>
    private static readonly string[] Endings =
    [
        "password", "passwd", "pwd", "passphrase", "storepass", "keypass", "secret", "token", "apikey", "accountkey", "accesskey",
        "secretkey", "privatekey", "licensekey", "authorization", "accesssignature", "cookie", ".pass",
    ];

    /// <summary>These have other meanings outside a URL's query.</summary>
    private static readonly string[] QueryLabels =
    [
        "key", "appid", "sig", "signature", "xamzsignature", "xgoogsignature", "auth", "pass", "pw",
    ];

    /// <summary>The last of these that stood before the label. It tells what ends the secret.</summary>
    private char opener;

    private bool hasUserOption;

    /// <summary>The option that takes a password, if the text has named a program with one of its own.</summary>
    private string? passwordOption;

    public void Find(List<SecretSpan> spans)
    {
        for (var index = 0; index < text.Length;)
        {
            var start = index;
            while (index < text.Length && (char.IsAsciiLetterOrDigit(text[index]) || text[index] is '_' or '-' or '.'))
                index++;

            if (index == start)
            {
                opener = "?&;, ".Contains(text[index]) ? text[index] : opener;
                index++;
            }
            else if (SecretAfter(start, index) is { } span)
            {
                spans.Add(span);
                index = Math.Max(index, span.End);
            }
        }
    }

    private static string Plain(string label) => label.Replace("-", "").Replace("_", "").ToLowerInvariant();

    private static bool NamesSecret(string label)
    {
        var plain = Plain(label);
        return plain == "pass" || Array.Exists(Endings, ending => plain.EndsWith(ending, StringComparison.Ordinal));
    }

    private SecretSpan? SecretAfter(int start, int end)
    {
        var rest = text.AsSpan(end);
        var label = text[start..end];
        passwordOption = label switch
        {
            "redis-cli" or "valkey-cli" => "-a",
            "ldapsearch" or "ldapadd" or "ldapmodify" or "ldapwhoami" => "-w",
            "sshpass" => "-p",
            _ => passwordOption,
        };
        if (label[0] == '-' && InOption(label, start, end) is { } inOption)
            return inOption;

        return rest switch
        {
            ['=', ..] when IsInQuery(start) && QueryLabels.Contains(Plain(label)) => UpTo("&" + Blanks, end + 1),
            ['=', ..] when NamesSecret(label) => Quoted(end + 1) ?? UpTo(EndsOfParameter(), end + 1),
            ['=', ..] when label == "_auth" => UpTo(Blanks, end + 1),
            ['"', ':', ..] when label == "auth" && (Quoted(end + 2) ?? Quoted(end + 3)) is { } login => IfEncoded(login),
            ['"' or '\'', ':', ' ', ..] when NamesSecret(label) => Quoted(end + 3),
            ['"' or '\'', ':', ..] when NamesSecret(label) => Quoted(end + 2),
            ['>', ..] when start > 0 && text[start - 1] == '<' && NamesSecret(label) => UpTo("<", end + 1),
            [' ', ..] when label == "password" && text.StartsWith("machine ", StringComparison.Ordinal) => UpTo(Blanks, end + 1),
            [':', not ('/' or ' '), ..] when label is ['-', 'u', >= 'a' and <= 'z', ..] => UpTo(Blanks, end + 1),
            [':', ' ', ..] when NamesSecret(label) => Quoted(end + 2) ?? UpTo("\"'\n", end + 2),
            [':', not ('/' or ' '), ..] when label == "pass" && opener == ' ' => UpTo(Blanks, end + 1),
            [' ', ..] when label is "Bearer" or "bearer" => UpTo("\"'" + Blanks, end + 1),
            [' ', ..] when label is "Basic" => IfEncoded(UpTo("\"'" + Blanks, end + 1)),
            _ => null,
        };
    }

    /// <summary>Reads <c>--password x</c>, <c>-u user:x</c> and <c>-u user -px</c>.</summary>
    private SecretSpan? InOption(string option, int start, int end)
    {
        var hasArgument = text.AsSpan(end) is [' ', not '-', ..];
        var namesSecret = NamesSecret(option) && !option.StartsWith("--no-", StringComparison.Ordinal);
        if (hasArgument && (namesSecret || option == passwordOption))
            return Quoted(end + 1) ?? UpTo(Blanks, end + 1);
        if (hasUserOption && option is ['-', 'p', not (>= '0' and <= '9'), ..] and not ("-pthread" or "-pipe" or "-pie"))
            return UpTo(Blanks, start + 2);

        if (hasUserOption && hasArgument && option == "-P" && !char.IsAsciiDigit(text[end + 1]))
            return Quoted(end + 1) ?? UpTo(Blanks, end + 1);

        hasUserOption |= option is ['-', 'u', ..] or "-U" or "--user";
        if (option is not ("-u" or "-U" or "--user" or "--proxy-user") || text.AsSpan(end) is not [' ' or '=', ..])
            return null;

        // Docker's -u takes two numbers.
        var login = Quoted(end + 1) ?? UpTo(Blanks, end + 1);
        var colon = text.IndexOfAny([':', '%'], login.Start, login.End - login.Start);
        var isPassword = colon >= 0 && !char.IsAsciiDigit(text[login.Start]) && !text.AsSpan(colon).StartsWith("://");
        return isPassword ? new SecretSpan(colon + 1, login.End) : new SecretSpan(login.End, login.End);
    }

    private bool IsInQuery(int labelStart) => labelStart > 0 && text[labelStart - 1] is '?' or '&';

    /// <summary>In a connection string, a blank does not end it.</summary>
    private string EndsOfParameter()
    {
        if (text.StartsWith('-'))
            return Blanks;
        return opener is '?' or '&' or ' ' ? "&" + Blanks : ";\n";
    }

    private SecretSpan UpTo(string ends, int start)
    {
        var length = text.AsSpan(start).IndexOfAny(ends);
        return new SecretSpan(start, length < 0 ? text.Length : start + length);
    }

    private SecretSpan? Quoted(int start)
    {
        if (start >= text.Length || text[start] is not ('"' or '\''))
            return null;

        var end = start + 1;
        while (end < text.Length && text[end] != text[start])
            end += text[end] == '\\' ? 2 : 1;
        return new SecretSpan(start + 1, Math.Min(end, text.Length));
    }

    /// <summary>Sets base64 apart from the "Basic Plan" of some prose.</summary>
    private SecretSpan? IfEncoded(SecretSpan span)
    {
        var word = text[span.Start..span.End];
        return word.Length >= 8 && word.Length % 4 == 0 && !word.Skip(1).All(char.IsAsciiLetterLower) ? span : null;
    }
}
