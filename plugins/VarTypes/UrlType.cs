namespace Envprobe.VarTypes;

/// <summary>
/// System.Uri would take <c>localhost:3000</c> and <c>/tmp</c>, and refuse a database's address with several hosts. Each scheme
/// has its own rules, so this looks closer only at those of the web.
/// </summary>
internal sealed class UrlType : VariableType
{
    private const string AfterScheme = "://";

    private static readonly string[] WebSchemes = ["http", "https", "ws", "wss"];

    public override string Description => "An address with a scheme, such as https://example.org or postgres://db/shop.";

    public override string? Validate(string value)
    {
        if (value.Length == 0)
            return null;
        if (Array.Exists(value.ToCharArray(), character => char.IsWhiteSpace(character) || char.IsControl(character)))
            return "a URL has no blanks or line breaks";
        // As in file:./dev.db, a file needs no host.
        if (value.StartsWith("file:", StringComparison.Ordinal) && value != "file:")
            return null;
        if (value.Split(AfterScheme, 2) is not [var scheme, [_, ..] rest] || !IsScheme(scheme))
            return "a URL has a scheme and an address, as in https://example.org";
        return Array.IndexOf(WebSchemes, scheme.ToLowerInvariant()) >= 0 ? ValidateHostAndPort(rest) : null;
    }

    /// <summary>There may be two, as in <c>jdbc:postgresql</c>.</summary>
    private static bool IsScheme(string text) =>
        text.Length > 0
        && char.IsAsciiLetter(text[0])
        && Array.TrueForAll(text.ToCharArray(), character => char.IsAsciiLetterOrDigit(character) || "+-._:".Contains(character));

    private static string? ValidateHostAndPort(string address)
    {
        var hostAndPort = address.Split('/', '?', '#')[0].Split('@')[^1];
        var colon = hostAndPort.LastIndexOf(':');
        var hasPort = colon > hostAndPort.LastIndexOf(']');
        if (hostAndPort.Length == 0 || colon == 0)
            return "the URL has no host";
        return !hasPort || PortType.IsPort(hostAndPort[(colon + 1)..]) ? null : "the URL's port is no number from 0 to 65535";
    }
}
