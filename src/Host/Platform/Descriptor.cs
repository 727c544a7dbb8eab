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
        var buffer = new byte[Math.Clamp(Remaining(descriptor), 512, MostInputBytes) + 1];
        var length = 0;
        while (true)
        {
            var count = ReadSome(descriptor, buffer.AsSpan(length));
            if (count == 0)
                return buffer.AsSpan(0, length).ToArray();
            if (count < 0)
                throw new FailureException($"cannot read {name}: {Libc.LastErrorText}");
            length += count;
            if (length > MostInputBytes)
                throw new FailureException($"{name} is larger than the limit of 16 MiB");
            if (length == buffer.Length)
                Array.Resize(ref buffer, length < 1 << 20 ? length * 4 : MostInputBytes + 1);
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
