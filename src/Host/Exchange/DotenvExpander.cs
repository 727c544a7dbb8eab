using System.Text;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Exchange;

/// <summary>Replaces the escapes and references in the values of one .env file.</summary>
internal sealed class DotenvExpander(string text, IReadOnlyDictionary<string, string> environment)
{
    private const int DeepestDefault = 32;

    private readonly Dictionary<string, string> defined = new(environment);
    private string? ownName;
    private long expandedLength;

    /// <summary>Lets the later lines refer to a variable.</summary>
    public void Define(string name, string value) => defined[name] = value;

    /// <summary>Begins a variable's line. <c>X=/sdk:$X</c> refers to X even while that is undefined.</summary>
    public void Begin(string name) => ownName = name;

    /// <summary>The value that stands between two offsets of the file.</summary>
    public string Expand(int start, int end, bool inQuotes, int depth = 0)
    {
        var value = new StringBuilder();
        var at = start;
        while (at < end)
        {
            if (text[at] == '\\' && at + 1 < end && Unescaped(text[at + 1], inQuotes) is { } escaped)
            {
                value.Append(escaped);
                at += 2;
            }
            else if (text[at] == '$' && ReadReference(at, end, inQuotes, depth) is { } reference)
            {
                // A few lines that each double the last would otherwise fill the memory.
                expandedLength += reference.Value.Length;
                if (expandedLength > Descriptor.MostInputBytes)
                    throw Fault("the file expands to more than the limit of 16 MiB", at);
                value.Append(reference.Value);
                at = reference.End;
            }
            else
            {
                value.Append(text[at]);
                at++;
            }
        }
        return value.ToString();
    }

    private static char? Unescaped(char character, bool inQuotes) =>
        character switch
        {
            '$' => character,
            _ when !inQuotes => null,
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '\\' or '"' or '\'' or '`' => character,
            _ => null,
        };

    /// <summary>Reads what a $ begins. Null if that $ is only text.</summary>
    private Reference? ReadReference(int dollar, int end, bool inQuotes, int depth)
    {
        var isBraced = dollar + 1 < end && text[dollar + 1] == '{';
        var nameStart = dollar + (isBraced ? 2 : 1);
        var nameEnd = nameStart;
        while (nameEnd < end && (char.IsAsciiLetterOrDigit(text[nameEnd]) || text[nameEnd] == '_'))
            nameEnd++;
        var name = text[nameStart..nameEnd];
        var value = defined.GetValueOrDefault(name);
        if (!isBraced)
            return value is null && name != ownName ? null : new Reference(value ?? "", nameEnd);

        var close = ClosingBrace(nameEnd, end);
        if (close < 0 || nameEnd == nameStart)
            throw UnknownForm(dollar);
        if (depth > DeepestDefault)
            throw Fault("defaults are nested too deeply", dollar);

        var afterName = text.AsSpan(nameEnd..close);
        if (afterName.StartsWith(":-"))
            value = string.IsNullOrEmpty(value) ? Expand(nameEnd + 2, close, inQuotes, depth + 1) : value;
        else if (afterName.StartsWith("-"))
            value ??= Expand(nameEnd + 1, close, inQuotes, depth + 1);
        else if (!afterName.IsEmpty)
            throw UnknownForm(dollar);
        return new Reference(value ?? "", close + 1);
    }

    private int ClosingBrace(int start, int end)
    {
        var open = 1;
        for (var at = start; at < end; at++)
        {
            if (text[at] == '{')
                open++;
            else if (text[at] == '}')
                open--;
            if (open == 0)
                return at;
        }
        return -1;
    }

    private TextFaultException UnknownForm(int at) =>
        Fault(@"only ${NAME} and ${NAME:-default} expand; for a plain $ use single quotes or \$", at);

    private TextFaultException Fault(string problem, int at) => TextFaultException.At(text, at, problem);

    /// <summary>What a reference stands for, and the offset after it.</summary>
    private sealed record Reference(string Value, int End);
}
