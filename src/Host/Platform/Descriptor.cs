namespace Envprobe.Host.Platform;

/// <summary>Whole reads and writes on a file descriptor.</summary>
internal static class Descriptor
{
    public const int MostInputBytes = 16 << 20;

    /// <returns>How many bytes were read: 0 at the end, and -1 with the cause in <see cref="Libc.LastError"/>.</returns>
    public static int ReadSome(int descriptor, Span<byte> buffer)
    {
        while (true)
        {
            var count = Libc.Read(descriptor, buffer, buffer.Length);
            if (count >= 0 || !ShouldRetry())
                return (int)count;
        }
    }

    /// <summary>Reads to the end, and stops as soon as there is too much.</summary>
    public static byte[] ReadAll(int descriptor, string name)
    {
        // A file whose size is known is read into its array at once, and never copied.
        var buffer = new byte[Math.Clamp(Remaining(descriptor), 0, MostInputBytes)];
        Span<byte> overflow = stackalloc byte[512];
        var length = 0;
        while (true)
        {
            var isFull = length == buffer.Length;
            var count = ReadSome(descriptor, isFull ? overflow : buffer.AsSpan(length));
            if (count == 0)
                return isFull ? buffer : buffer[..length];
            if (count < 0)
                throw new FailureException($"cannot read {name}: {Libc.LastErrorText}");
            if (length + count > MostInputBytes)
                throw new FailureException($"{name} is larger than the limit of 16 MiB");
            if (isFull)
            {
                Array.Resize(ref buffer, Math.Min((length + count) * 4, MostInputBytes));
                overflow[..count].CopyTo(buffer.AsSpan(length));
            }
            length += count;
        }
    }

    /// <returns>False with the cause in <see cref="Libc.LastError"/>.</returns>
    public static bool WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var count = Libc.Write(descriptor, bytes, bytes.Length);
            if (count >= 0)
                bytes = bytes[(int)count..];
            else if (!ShouldRetry())
                return false;
        }
        return true;
    }

    /// <summary>How much of a file is left. Of a pipe that is not known.</summary>
    private static long Remaining(int descriptor)
    {
        const int FromStart = 0;
        const int FromHere = 1;
        const int FromEnd = 2;
        var here = Libc.Seek(descriptor, 0, FromHere);
        if (here < 0)
            return 0;
        var end = Libc.Seek(descriptor, 0, FromEnd);
        _ = Libc.Seek(descriptor, here, FromStart);
        return end - here;
    }

    private static bool ShouldRetry()
    {
        // Some programs leave the terminal or a pipe non-blocking.
        if (Libc.LastError != Libc.WouldBlock)
            return Libc.LastError == Libc.Interrupted;
        Thread.Sleep(5);
        return true;
    }
}
