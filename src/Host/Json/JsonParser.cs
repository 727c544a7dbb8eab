using System.Globalization;
using System.Text;

namespace Envprobe.Host.Json;

/// <summary>Reads JSON, and the comments and trailing commas that people add by hand.</summary>
internal sealed class JsonParser(string text)
{
    private const int DeepestNesting = 64;

    private int offset;
    private int line = 1;

    public bool SawComment { get; private set; }

    /// <summary>Called for each value. It may fail, so that a hostile file cannot take long.</summary>
    public Action? CountValue { get; init; }

    private char Next => offset < text.Length ? text[offset] : '\0';

    public JsonNode Parse()
    {
        var root = Value(depth: 0);
        SkipBlanks();
        if (offset < text.Length)
            throw Unexpected("the end of the file");
        return root;
    }

    private JsonNode Value(int depth)
    {
        if (depth > DeepestNesting)
            throw new TextFaultException(line, "nested too deeply") { IsPastLimit = true };
        SkipBlanks();
        CountValue?.Invoke();
        var (firstLine, start) = (line, offset);
        JsonNode value = Next switch
        {
            '{' => Object(depth),
            '[' => Array(depth),
            '"' => new JsonString(String()),
            '-' or (>= '0' and <= '9') => Number(),
            _ when Take("true") => new JsonBoolean(true),
            _ when Take("false") => new JsonBoolean(false),
            _ when Take("null") => new JsonNull(),
            _ => throw Unexpected("a value"),
        };
        value.Line = firstLine;
        value.Start = start;
        value.ValueStart = start;
        value.End = offset;
        return value;
    }

    private JsonObject Object(int depth)
    {
        var members = new JsonObject();
        Take("{");
        while (!Closes("}"))
        {
            if (Next != '"')
                throw Unexpected("a name in double quotes");
            var start = offset;
            var name = String();
            // Keeping either one would lose the other at the next write.
            if (members.Find(name) is not null)
                throw new TextFaultException(line, $"\"{name}\" is given twice");
            SkipBlanks();
            if (!Take(":"))
                throw Unexpected("':'");
            var value = Value(depth + 1);
            value.Start = start;
            members[name] = value;
            SkipComma(value, '}');
        }
        return members;
    }

    private JsonArray Array(int depth)
    {
        var array = new JsonArray();
        Take("[");
        while (!Closes("]"))
        {
            array.Items.Add(Value(depth + 1));
            SkipComma(array.Items[^1], ']');
        }
        return array;
    }

    private JsonNumber Number()
    {
        var start = offset;
        Take("-");
        Digits();
        if (Take("."))
            Digits();
        if (Take("e") || Take("E"))
        {
            if (Next is '+' or '-')
                offset++;
            Digits();
        }
        return new JsonNumber(text[start..offset]);
    }

    private void Digits()
    {
        if (!char.IsAsciiDigit(Next))
            throw Unexpected("a digit");
        while (char.IsAsciiDigit(Next))
            offset++;
    }

    private string String()
    {
        StringBuilder? value = null;
        offset++;
        while (true)
        {
            var plainLength = Next == '\\' ? 0 : text.AsSpan(offset).IndexOfAny('"', '\\', '\n');
            if (plainLength < 0 || text[offset + plainLength] == '\n')
                throw new TextFaultException(line, "a string is not closed");

            var plain = text.AsSpan(offset, plainLength);
            offset += plainLength + 1;
            if (text[offset - 1] == '"')
                return Storable(value is null ? plain.ToString() : value.Append(plain).ToString(), hasEscapes: value is not null);

            value ??= new StringBuilder();
            value.Append(plain).Append(Escape());
        }
    }

    private char Escape()
    {
        var digits = Next == 'u' && offset + 5 <= text.Length ? text.AsSpan(offset + 1, 4) : [];
        if (!digits.IsEmpty && int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var code))
        {
            offset += 5;
            return (char)code;
        }

        var character = Next switch
        {
            '"' or '\\' or '/' => Next,
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => throw new TextFaultException(line, @"unknown escape in a string; write a backslash as \\"),
        };
        offset++;
        return character;
    }

    /// <summary>Any string here may become a variable's name or value.</summary>
    private string Storable(string value, bool hasEscapes)
    {
        if (value.Contains('\0'))
            throw new TextFaultException(line, "a string holds NUL, which no variable can");
        try
        {
            return !hasEscapes || RawText.IsUnicode(value) ? value : RawText.Decode(RawText.Encode(value));
        }
        catch (FormatException error)
        {
            throw new TextFaultException(line, error.Message);
        }
    }

    private bool Closes(string bracket)
    {
        SkipBlanks();
        return Take(bracket);
    }

    private void SkipComma(JsonNode item, char bracket)
    {
        SkipBlanks();
        item.Comma = Next == ',' ? offset : 0;
        if (!Take(",") && Next != bracket)
            throw Unexpected($"',' or '{bracket}'");
    }

    private void SkipBlanks()
    {
        while (true)
        {
            if (Next is ' ' or '\t' or '\r' or '\n')
                SkipTo(offset + 1);
            else if (Next == '/' && Take("//"))
                SkipLineComment();
            else if (Next == '/' && Take("/*"))
                SkipBlockComment();
            else
                return;
        }
    }

    private void SkipLineComment()
    {
        SawComment = true;
        var end = text.IndexOf('\n', offset);
        SkipTo(end < 0 ? text.Length : end);
    }

    private void SkipBlockComment()
    {
        SawComment = true;
        var end = text.IndexOf("*/", offset, StringComparison.Ordinal);
        if (end < 0)
            throw new TextFaultException(line, "a comment is not closed");
        SkipTo(end + 2);
    }

    private void SkipTo(int end)
    {
        for (; offset < end; offset++)
        {
            if (text[offset] == '\n')
                line++;
        }
    }

    private bool Take(string expected)
    {
        if (!text.AsSpan(offset).StartsWith(expected))
            return false;
        offset += expected.Length;
        return true;
    }

    private TextFaultException Unexpected(string expected) =>
        new(line, $"expected {expected}, but " + (offset < text.Length ? $"found '{Next}'" : "the file ends"));
}
