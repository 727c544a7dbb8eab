using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Envprobe;

/// <summary>
/// Carries any bytes in a string. UTF-8 is decoded as usual, and each byte that is not UTF-8 becomes the lone
/// surrogate U+DC00 + byte. Every name and value that a plugin sees is in this form.
/// </summary>
public static class RawText
{
    private const int FirstEscape = 0xDC00;

    /// <summary>Turns bytes into a string from which <see cref="Encode"/> gives the same bytes.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        var text = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
                return new string(text, 0, length);
            text[length++] = (char)(FirstEscape + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    /// <summary>Gives the bytes that a string stands for.</summary>
    /// <exception cref="FormatException">It holds a lone surrogate that stands for no byte.</exception>
    public static byte[] Encode(string text)
    {
        var bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        var rest = text.AsSpan();
        var length = 0;
        while (true)
        {
            var status = Utf8.FromUtf16(
                rest,
                bytes.AsSpan(length),
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status == OperationStatus.Done)
                return length == bytes.Length ? bytes : bytes.AsSpan(0, length).ToArray();
            if (!IsEscapedByte(rest[read]))
                throw new FormatException($"U+{(int)rest[read]:X4} is half of a character");
            bytes[length++] = (byte)(rest[read] - FirstEscape);
            rest = rest[(read + 1)..];
        }
    }

    /// <summary>Whether the string is plain Unicode, with no byte that is not UTF-8.</summary>
    public static bool IsUnicode(string text)
    {
        for (var index = 0; index < text.Length; index++)
        {
            if (IsLoneSurrogate(text, index))
                return false;
        }
        return true;
    }

    internal static bool IsEscapedByte(char character) => character is >= '\uDC80' and <= '\uDCFF';

    internal static bool IsLoneSurrogate(string text, int index)
    {
        if (char.IsHighSurrogate(text[index]))
            return index + 1 == text.Length || !char.IsLowSurrogate(text[index + 1]);
        if (char.IsLowSurrogate(text[index]))
            return index == 0 || !char.IsHighSurrogate(text[index - 1]);
        return false;
    }
}
