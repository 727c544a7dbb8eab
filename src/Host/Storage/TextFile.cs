using System.Text;
using Envprobe.Host.Json;

namespace Envprobe.Host.Storage;

/// <summary>Decodes text files as editors save them.</summary>
internal static class TextFile
{
    /// <summary>Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Other bytes are kept as they are.</summary>
    /// <exception cref="TextFaultException">A wide encoding is cut off or malformed.</exception>
    public static string Decode(byte[] bytes)
    {
        var text = WideEncoding(bytes) is { } encoding ? DecodeWide(bytes, encoding) : RawText.Decode(bytes);
        return text.StartsWith('\uFEFF') ? text[1..] : text;
    }

    /// <summary>Whether it has nothing but blanks, and perhaps the mark that some editors put into an empty file.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> bytes) => bytes.TrimStart("\uFEFF"u8).TrimStart(" \t\r\n"u8).IsEmpty;

    /// <summary>Encodes a text as the bytes that it was edited from are, with their byte-order mark.</summary>
    public static byte[] EncodeLike(byte[] original, string text)
    {
        var encoding = WideEncoding(original);
        byte[] Encode(string some) => encoding?.GetBytes(some) ?? RawText.Encode(some);
        var mark = Encode("\uFEFF");
        return original.AsSpan().StartsWith(mark) ? [.. mark, .. Encode(text)] : Encode(text);
    }

    /// <summary>Runs a parser, and says so if a merge conflict or a legacy code page may have misled it.</summary>
    /// <exception cref="TextFaultException">The parser's own.</exception>
    public static T Parse<T>(string text, Func<T> parse, Action<string> warn)
    {
        try
        {
            var result = parse();
            WarnOfRawBytes(text, warn);
            return result;
        }
        catch (TextFaultException) when (MergeConflict.In(text) is { } conflict)
        {
            throw conflict;
        }
        catch (TextFaultException) when (HalfBackslash(text) >= 0)
        {
            throw TextFaultException.At(
                text,
                HalfBackslash(text),
                "this is not UTF-8, perhaps Shift-JIS, where half of a character can read as a backslash; save the file as UTF-8"
            );
        }
    }

    /// <summary>
    /// Names the first line that is not UTF-8, if any. Which code page it is cannot be told, so none is guessed.
    /// </summary>
    public static void WarnOfRawBytes(string text, Action<string> warn)
    {
        if (RawText.IsUnicode(text))
            return;
        var first = Enumerable.Range(0, text.Length).First(index => RawText.IsLoneSurrogate(text, index));
        var fault = TextFaultException.At(
            text,
            first,
            "this is not UTF-8, perhaps a legacy code page; the bytes are kept as they are"
        );
        warn(fault.Message);
    }

    /// <summary>Null for UTF-8, and for bytes that are no text.</summary>
    public static Encoding? WideEncoding(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Utf32(bigEndian: false),
            [0, 0, 0xFE, 0xFF, ..] => Utf32(bigEndian: true),
            [0xFF, 0xFE, ..] => Utf16(bigEndian: false),
            [0xFE, 0xFF, ..] => Utf16(bigEndian: true),
            // With no mark, every other byte of ASCII text is 0.
            [not 0, 0, not 0, 0, ..] when HasWideSyntax(bytes) => Utf16(bigEndian: false),
            [0, not 0, 0, not 0, ..] => Utf16(bigEndian: true),
            _ => null,
        };

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    private static UTF32Encoding Utf32(bool bigEndian) => new(bigEndian, byteOrderMark: false, throwOnInvalidCharacters: true);

    /// <summary>The first backslash that may be the second byte of a character in Shift-JIS, Big5 or GBK; -1 if none.</summary>
    private static int HalfBackslash(string text)
    {
        if (RawText.IsUnicode(text))
            return -1;
        for (var index = 1; index < text.Length; index++)
        {
            if (text[index] == '\\' && !char.IsAscii(text[index - 1]))
                return index;
        }
        return -1;
    }

    // "A\0B\0" is also how a NUL-delimited environment removes two variables, but no name there is one of these.
    private static bool HasWideSyntax(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf("\0=\0"u8) >= 0 || bytes.IndexOf("\0\n\0"u8) >= 0 || bytes[0] is (byte)'{' or (byte)'#' or (byte)'\n';

    private static string DecodeWide(byte[] bytes, Encoding encoding)
    {
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            var line = 1 + bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length)).Count((byte)'\n');
            throw new TextFaultException(
                line,
                $"the file is {encoding.WebName.ToUpperInvariant()}, but is cut off or malformed here"
            );
        }
    }
}
