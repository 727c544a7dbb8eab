using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Templates;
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

    /// <summary>What <c>tmux show-environment</c> prints. It is only read.</summary>
    public const string Tmux = "tmux";

    public static readonly string[] Formats = [Dotenv, Json, Nul];

    /// <param name="file">Its path, or - for standard input.</param>
    /// <param name="format">Null to go by the content.</param>
    /// <param name="environment">What a .env file's references expand from.</param>
    public static ExchangeFile ReadFile(
        string file,
        string? format,
        IReadOnlyDictionary<string, string> environment,
        Terminal terminal
    )
    {
        var input = Files.ReadArgument(file);
        EncryptedFile.Refuse(input, Files.NameOfArgument(file));
        return Explained(Files.NameOfArgument(file), terminal, warn =>
        {
            format ??= Detect(input);
            return new ExchangeFile(format, Read(input, format, environment, warn));
        });
    }

    /// <summary>Gives a file's format and its statements, with no reference expanded.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="folderOf">Gives the path for a name that stands for a folder, and null for any other.</param>
    public static (string Format, List<WrittenItem> Statements) Parse(
        byte[] input,
        string name,
        Func<string, string?> folderOf,
        IMessages? messages
    ) =>
        Explained(name, messages, warn =>
        {
            EncryptedFile.Refuse(input, name);
            var format = Detect(input);
            return (format, StatementsOf(input, format, folderOf, warn));
        });

    /// <returns>Null where an unset reference is nothing to warn of, as in <c>X=/sdk:$X</c> and <c>pa$word</c>.</returns>
    public static string? WarningFor(Reference unset, string variable) =>
        unset.Form == ReferenceForm.Plain && unset.Name != variable
            ? $"{unset.Name} is not set, so {variable} gets empty text for it"
            : null;

    /// <exception cref="TextFaultException">The input is text, and cannot be decoded.</exception>
    public static string Detect(byte[] input)
    {
        if (input.Contains((byte)0) && TextFile.WideEncoding(input) is null)
            return Nul;
        var text = TextFile.Decode(input).AsSpan().TrimStart();
        if (DotenvReader.StartsWithSection(text))
            return Dotenv;
        if (TmuxEnvironment.IsSureIn(text))
            return Tmux;
        return text is ['{' or '[', ..] or ['/', '/' or '*', ..] ? Json : Dotenv;
    }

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
        var defined = new Dictionary<string, string>();
        var expander = new Expander();
        var items = new List<Item>();
        foreach (var (name, text, line) in StatementsOf(input, format, folderOf: _ => null, warn))
        {
            var scope = new Scope(other => defined.GetValueOrDefault(other) ?? environment.GetValueOrDefault(other));
            items.Add(new Item(name, text is null ? null : expander.Expand(text, scope, line)));
            defined.Assign(name, items[^1].Value);
            if (scope.Unset.Find(unset => unset.IsRequired) is { } required)
            {
                var hint = required.Hint == "" ? "" : $" ({required.Hint})";
                throw new TextFaultException(line, $"{required.Name} is not set{hint}");
            }
            foreach (var warning in scope.Unset.Select(unset => WarningFor(unset, name)).OfType<string>().Distinct())
                warn($"line {line}: {warning}");
        }
        return items;
    }

    private static T Explained<T>(string name, IMessages? messages, Func<Action<string>, T> read)
    {
        try
        {
            return read(warning => messages?.Warn($"{name}, {warning}."));
        }
        catch (TextFaultException fault)
        {
            throw new FailureException($"{name}, {fault.Message}", "Nothing was applied.");
        }
    }

    private static List<WrittenItem> StatementsOf(
        byte[] input,
        string format,
        Func<string, string?> folderOf,
        Action<string> warn
    )
    {
        if (format == Nul)
            return [.. RawText.Decode(input).Split('\0', StringSplitOptions.RemoveEmptyEntries).Select(ReadNulItem)];

        var text = TextFile.Decode(input);
        if (format == Tmux)
            return TmuxEnvironment.Read(text);
        if (format == Json)
            return TextFile.Parse(text, () => ReadJson(text, warn), warn);
        return TextFile.Parse(text, new DotenvReader(text, folderOf, warn).Read, warn);
    }

    private static WrittenItem ReadNulItem(string item) =>
        item.Split('=', 2) is [var name, var value] ? new(name, Template.Of(value), Line: 1) : new(item, null, Line: 1);

    private static List<WrittenItem> ReadJson(string text, Action<string> warn)
    {
        var root = new JsonParser(text).Parse().AsObject();
        if (root.Find("variables") is JsonObject variables)
            throw variables.Fault("this is a snapshot; use 'ep load ./FILE'");

        var items = new List<WrittenItem>();
        foreach (var name in root.Names)
        {
            if (VariableName.IsPortable(name))
                items.Add(new(name, root[name].AsScalar() is { } value ? Template.Of(value) : null, root[name].Line));
            else
                warn(root[name].Fault("skipped, as " + VariableName.Refusal(name)).Message);
        }
        return items;
    }
}
