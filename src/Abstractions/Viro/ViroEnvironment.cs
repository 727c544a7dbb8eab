using System.Buffers;
using System.Runtime.InteropServices;

namespace Envprobe;

/// <summary>
/// An environment in the format of the Rust crate viro: items ended by NUL, of which <c>NAME=value</c> sets a variable
/// and a bare <c>NAME</c> removes it. Lists merge, and the output is sorted by the bytes of the names.
/// </summary>
/// <param name="rules">Says how a variable is treated. It is asked once for each name, when the environment is written.</param>
public sealed class ViroEnvironment(Func<string, ViroRule> rules)
{
    private const int ChunkLength = 64 << 10;

    // Items are only logged, and merged on the way out. An object for each would take ten times the input's size.
    private readonly ArrayBufferWriter<byte> log = new();
    private readonly List<ViroItem> items = [];

    /// <summary>
    /// Sets a variable, or adds to a list. Nothing is checked: an = in the name, or a NUL, makes the output wrong.
    /// </summary>
    public void Insert(ReadOnlySpan<byte> name, ReadOnlySpan<byte> value) => Process([.. name, (byte)'=', .. value]);

    /// <summary>Removes a variable, with all the entries it had.</summary>
    public void Remove(ReadOnlySpan<byte> name)
    {
        // No variable has such a name, and the item would be taken for an insertion.
        if (!name.Contains((byte)'='))
            Process(name);
    }

    /// <summary>Takes one item: an insertion if it holds an =, and a removal otherwise.</summary>
    public void Process(ReadOnlySpan<byte> item)
    {
        if (item.IsEmpty)
            return;
        var equals = item.IndexOf((byte)'=');
        var nameLength = equals < 0 ? item.Length : equals;
        items.Add(new ViroItem(log.WrittenCount, nameLength, item.Length));
        log.Write(item);
    }

    /// <summary>Takes NUL-delimited items. The last needs no NUL.</summary>
    public void Read(ReadOnlySpan<byte> bytes)
    {
        // Both grow once, as growing step by step would leave as much garbage again.
        log.GetSpan(bytes.Length);
        var mostItems = Math.Min(bytes.Count((byte)0), bytes.Length / 2) + 1;
        items.EnsureCapacity(items.Count + mostItems);
        foreach (var item in bytes.Split((byte)0))
            Process(bytes[item]);
    }

    /// <summary>Takes all the items of a stream, or none if reading it fails.</summary>
    public void Read(Stream stream)
    {
        using var whole = new MemoryStream();
        stream.CopyTo(whole);
        Read(whole.GetBuffer().AsSpan(0, (int)whole.Length));
    }

    /// <inheritdoc cref="Read(Stream)"/>
    public async Task ReadAsync(Stream stream, CancellationToken cancellationToken = default)
    {
        using var whole = new MemoryStream();
        await stream.CopyToAsync(whole, cancellationToken).ConfigureAwait(false);
        Read(whole.GetBuffer().AsSpan(0, (int)whole.Length));
    }

    /// <summary>The output in pieces. Only their concatenation has a meaning.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Serialized()
    {
        MemoryMarshal.TryGetArray(log.WrittenMemory, out var bytes);
        CollectionsMarshal.AsSpan(items).Sort(new ViroItem.ByName(bytes.Array!));
        var chunk = new ArrayBufferWriter<byte>();
        var next = 0;
        while (next < items.Count)
        {
            next = WriteVariable(next, chunk);
            if (chunk.WrittenCount < ChunkLength && next < items.Count)
                continue;
            yield return chunk.WrittenMemory;
            chunk = new ArrayBufferWriter<byte>();
        }
    }

    /// <summary>The whole output.</summary>
    public byte[] ToBytes()
    {
        using var whole = new MemoryStream();
        Write(whole);
        return whole.ToArray();
    }

    /// <summary>Writes the output to a stream, and flushes it.</summary>
    public void Write(Stream stream)
    {
        foreach (var piece in Serialized())
            stream.Write(piece.Span);
        stream.Flush();
    }

    /// <inheritdoc cref="Write(Stream)"/>
    public async Task WriteAsync(Stream stream, CancellationToken cancellationToken = default)
    {
        foreach (var piece in Serialized())
            await stream.WriteAsync(piece, cancellationToken).ConfigureAwait(false);
        await stream.FlushAsync(cancellationToken).ConfigureAwait(false);
    }

    private ReadOnlySpan<byte> Name(ViroItem item) => log.WrittenSpan.Slice(item.Start, item.NameLength);

    private IEnumerable<string> Values(int first, int end)
    {
        for (var index = first; index < end; index++)
        {
            var item = items[index];
            yield return RawText.Decode(log.WrittenSpan.Slice(item.Start, item.Length)[(item.NameLength + 1)..]);
        }
    }

    /// <summary>Writes the variable whose first item this is.</summary>
    /// <returns>The first item of the next one.</returns>
    private int WriteVariable(int first, ArrayBufferWriter<byte> output)
    {
        var name = Name(items[first]);
        var end = first;
        while (end < items.Count && Name(items[end]).SequenceEqual(name))
        {
            // A removal cancels all that came before it.
            if (items[end].IsRemoval)
                first = end + 1;
            end++;
        }
        if (first == end)
            return end;
        var rule = rules(RawText.Decode(name));
        if (rule == ViroRule.Excluded)
            return end;

        if (rule.ListType is null || rule.IsList?.Invoke(Values(first, end)) == false)
        {
            output.Write(log.WrittenSpan.Slice(items[end - 1].Start, items[end - 1].Length));
        }
        else
        {
            output.Write(log.WrittenSpan.Slice(items[first].Start, name.Length + 1));
            new ViroList(rule.ListType, log.WrittenMemory).Write(CollectionsMarshal.AsSpan(items)[first..end], output);
        }
        output.Write("\0"u8);
        return end;
    }
}
