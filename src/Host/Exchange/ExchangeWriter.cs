using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Exchange;

/// <summary>Writes what <see cref="ExchangeReader"/> reads back unchanged.</summary>
internal static class ExchangeWriter
{
    /// <summary>Why a format cannot hold an item; null if it can.</summary>
    public static string? Refusal(Item item, string format)
    {
        if (format != ExchangeReader.Dotenv)
            return null;
        if (!VariableName.IsPortable(item.Name))
            return VariableName.Refusal(item.Name);
        return item.Value is null ? $"{item.Name} is undefined, which a .env file cannot say" : null;
    }

    /// <summary>Whether sh, Node and python-dotenv would not all read the value alike, however it is written.</summary>
    public static bool IsAmbiguousInDotenv(string value)
    {
        if (value.Contains('\''))
            return value.AsSpan().ContainsAny("\\\"$`\r");
        return value.Contains('\r') || value.Contains(@"\\") || value.Contains("${") || value.EndsWith('\\');
    }

    /// <param name="items">None of them has a <see cref="Refusal"/>.</param>
    /// <param name="format">One of <see cref="ExchangeReader.Formats"/>.</param>
    public static string Write(IReadOnlyList<Item> items, string format)
    {
        if (format == ExchangeReader.Nul)
            return string.Concat(items.Select(item => item.Value is null ? item.Name + "\0" : $"{item.Name}={item.Value}\0"));
        if (format == ExchangeReader.Dotenv)
            return string.Concat(items.Select(item => $"{item.Name}={DotenvValue(item.Value!)}\n"));

        var json = new JsonObject();
        foreach (var item in items)
            json[item.Name] = item.Value;
        return JsonWriter.Write(json);
    }

    /// <summary>
    /// The plainest form that will do, as that is the one which other tools agree on. A newline is never escaped.
    /// </summary>
    private static string DotenvValue(string value)
    {
        // Readers take a real carriage return for a part of the line's end.
        if (!value.Contains('\'') && !value.Contains('\r'))
            return Quoting.Posix(value);

        var escaped = value.Replace(@"\", @"\\");
        foreach (var special in (string[])["\"", "$", "`"])
            escaped = escaped.Replace(special, @"\" + special);
        return "\"" + escaped.Replace("\r", @"\r") + "\"";
    }
}
