using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Exchange;

/// <summary>What a file holds, and the format that it turned out to have.</summary>
internal sealed record ExchangeFile(string Format, List<Item> Items);

/// <summary>Reads the formats of <c>ep import</c>.</summary>
internal static class ExchangeReader
{
    public const string Nul = "nul";
    public const string Dotenv = "dotenv";
    public const string Json = "json";

    public static readonly string[] Formats = [Dotenv, Json, Nul];

    /// <param name="file">Its path, or - for standard input.</param>
    /// <param name="format">Null to go by the content.</param>
    /// <param name="environment">What a .env file's references expand from.</param>
    /// <param name="terminal">Gets the warnings.</param>
    public static ExchangeFile ReadFile(
        string file,
        string? format,
        IReadOnlyDictionary<string, string> environment,
        Terminal terminal
    )
        => Parse(Files.ReadArgument(file), Files.NameOfArgument(file), format, environment, terminal);

    /// <summary>The same, for a file that has been read already.</summary>
    public static ExchangeFile Parse(
        byte[] input,
        string name,
        string? format,
        IReadOnlyDictionary<string, string> environment,
        Terminal terminal
    )
    {
        try
        {
            format ??= Detect(input);
            return new ExchangeFile(format, Read(input, format, environment, warning => terminal.Warn($"{name}, {warning}.")));
        }
        catch (TextFaultException fault)
        {
            throw new FailureException($"{name}, {fault.Message}", "Nothing was applied.");
        }
    }

    /// <exception cref="TextFaultException">The input is text, and cannot be decoded.</exception>
    public static string Detect(byte[] input)
    {
        if (input.Contains((byte)0) && TextFile.WideEncoding(input) is null)
            return Nul;
        var text = TextFile.Decode(input).AsSpan().TrimStart();
        if (DotenvReader.StartsWithSection(text))
            return Dotenv;
        return text is ['{' or '[', ..] or ['/', '/' or '*', ..] ? Json : Dotenv;
    }

    /// <param name="input">The file's bytes.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="environment">What a .env file's references expand from.</param>
    /// <param name="warn">Told of what is read, but may not be what the author meant.</param>
    /// <exception cref="TextFaultException">Some line is bad.</exception>
    public static List<Item> Read(
        byte[] input,
        string format,
        IReadOnlyDictionary<string, string> environment,
        Action<string> warn
    )
    {
        if (format == Nul)
            return [.. RawText.Decode(input).Split('\0', StringSplitOptions.RemoveEmptyEntries).Select(ReadNulItem)];

        var text = TextFile.Decode(input);
        if (format == Json)
            return TextFile.Parse(text, () => ReadJson(text, warn), warn);
        return TextFile.Parse(text, new DotenvReader(text, environment, warn).Read, warn);
    }

    private static Item ReadNulItem(string item) =>
        item.Split('=', 2) is [var name, var value] ? new Item(name, value) : new Item(item, null);

    private static List<Item> ReadJson(string text, Action<string> warn)
    {
        var root = new JsonParser(text).Parse().AsObject();
        if (root.Find("variables") is JsonObject variables)
            throw variables.Fault("this is a snapshot; use 'ep load ./FILE'");

        var items = new List<Item>();
        foreach (var name in root.Names)
        {
            if (VariableName.IsPortable(name))
                items.Add(new Item(name, root[name].AsScalar()));
            else
                warn(root[name].Fault("skipped, as " + VariableName.Refusal(name)).Message);
        }
        return items;
    }
}
