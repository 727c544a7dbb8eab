using System.Buffers;

namespace Envprobe;

/// <summary>Merges the values of one list. It splits bytes in place, as a list may have millions of entries.</summary>
internal sealed class ViroList(ListType type, ReadOnlyMemory<byte> log) : IEqualityComparer<Slice>
{
    private readonly byte[][] separators = [.. type.Separators.Select(separator => RawText.Encode(separator.ToString()))];

    /// <summary>The words that have been looked at to find the end of the present entry.</summary>
    private readonly List<string> words = [];

    /// <param name="items">The insertions, oldest first.</param>
    /// <param name="output">Gets the merged value.</param>
    public void Write(ReadOnlySpan<ViroItem> items, IBufferWriter<byte> output)
    {
        var seen = new HashSet<Slice>(MostEntries(items), this);
        foreach (var item in items)
        {
            var start = item.Start + item.NameLength + 1;
            var end = item.Start + item.Length;
            if (start == end)
                continue;
            if (type.IsTerminated && log.Span[start..end].EndsWith(separators[0]))
                end -= separators[0].Length;

            while (start <= end)
            {
                var entry = NextEntry(ref start, end);
                if (!seen.Add(entry))
                    continue;
                if (seen.Count > 1)
                    output.Write(separators[0]);
                output.Write(entry.In(log.Span));
            }
        }
        if (type.IsTerminated && seen.Count > 0)
            output.Write(separators[0]);
    }

    public bool Equals(Slice x, Slice y) => x.In(log.Span).SequenceEqual(y.In(log.Span));

    public int GetHashCode(Slice obj)
    {
        var hash = new HashCode();
        hash.AddBytes(obj.In(log.Span));
        return hash.ToHashCode();
    }

    // A set that has to grow leaves as much garbage again.
    private int MostEntries(ReadOnlySpan<ViroItem> items)
    {
        var count = items.Length;
        foreach (var item in items)
            count += log.Span.Slice(item.Start, item.Length).Count(separators[0]);
        return Math.Min(count, log.Length / 4);
    }

    private Slice NextEntry(ref int start, int end)
    {
        var first = NextWord(ref start, end);
        var unread = start;
        words.Clear();
        words.Add(RawText.Decode(first.In(log.Span)));
        string? WordAt(int index)
        {
            while (words.Count <= index && unread <= end)
                words.Add(RawText.Decode(NextWord(ref unread, end).In(log.Span)));
            return index < words.Count ? words[index] : null;
        }

        var count = Grouping.WordsOfEntry(type, WordAt, start: 0);
        var last = first;
        for (var taken = 1; taken < count; taken++)
            last = NextWord(ref start, end);
        return new Slice(first.Start, last.Start + last.Length - first.Start);
    }

    /// <summary>Moves <paramref name="start"/> past the word and its separator, or past the end.</summary>
    private Slice NextWord(ref int start, int end)
    {
        var rest = log.Span[start..end];
        var length = 0;
        while (length < rest.Length && SeparatorAt(rest[length..]) == 0)
            length++;
        var word = new Slice(start, length);
        var isLast = length == rest.Length;
        start += length + (isLast ? 1 : SeparatorAt(rest[length..]));
        return word;
    }

    /// <returns>The length of the separator that the text begins with; 0 if none.</returns>
    private int SeparatorAt(ReadOnlySpan<byte> text)
    {
        foreach (var separator in separators)
        {
            if (text.StartsWith(separator))
                return separator.Length;
        }
        return 0;
    }
}

/// <summary>A place in the log.</summary>
internal readonly record struct Slice(int Start, int Length)
{
    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> log) => log.Slice(Start, Length);
}
