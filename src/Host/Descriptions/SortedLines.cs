using Envprobe.Host.Platform;

namespace Envprobe.Host.Descriptions;

/// <summary>
/// A header and then sorted lines, among which one is found by halving. A line is known by the offset of its start.
/// </summary>
internal sealed class SortedLines(MappedFile file)
{
    public const int Header = 0;

    public bool IsEmpty => Content.Length == 0;

    private ReadOnlySpan<byte> Content => file.Bytes;

    /// <summary>The lines after the header.</summary>
    public IEnumerable<int> All()
    {
        for (var line = After(Header); line < Content.Length; line = After(line))
            yield return line;
    }

    /// <returns>The line that begins so; -1 if there is none.</returns>
    public int Find(byte[] beginning)
    {
        var low = After(Header);
        var high = Content.Length;
        while (low < high)
        {
            var line = StartOfLineAt((low + high) / 2);
            var order = Compare(line, beginning);
            if (order == 0)
                return line;
            if (order < 0)
                low = After(line);
            else
                high = line;
        }
        return -1;
    }

    public string TextOf(int line) => RawText.Decode(Content[line..EndOf(line)]);

    public int NumberOf(int line) => Content[..line].Count((byte)'\n') + 1;

    private int StartOfLineAt(int offset) => Content[..offset].LastIndexOf((byte)'\n') + 1;

    private int After(int line) => EndOf(line) + 1;

    private int EndOf(int line)
    {
        var length = Content[line..].IndexOf((byte)'\n');
        return length < 0 ? Content.Length : line + length;
    }

    // SequenceCompareTo is not precompiled, and compiling it takes longer than the whole search.
    private int Compare(int line, byte[] beginning)
    {
        for (var index = 0; index < beginning.Length; index++)
        {
            if (line + index == Content.Length)
                return -1;
            var order = Content[line + index] - beginning[index];
            if (order != 0)
                return order;
        }
        return 0;
    }
}
