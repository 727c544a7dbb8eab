namespace Envprobe.Host.Platform;

/// <summary>A large file of which little is needed. Only the pages that are looked at are read.</summary>
internal sealed unsafe class MappedFile
{
    private const int ForReading = 1;
    private const int Privately = 2;

    private readonly byte* start;
    private readonly int length;
    private readonly byte[] copy = [];

    /// <summary>An empty one.</summary>
    public MappedFile() { }

    /// <summary>
    /// Maps the file until the process ends. It must only ever be replaced, not rewritten. A missing one is empty.
    /// </summary>
    public MappedFile(string path)
    {
        var descriptor = Libc.Open(Libc.CString(path), Libc.OpenCloseOnExec);
        if (descriptor >= 0)
        {
            const int FromEnd = 2;
            var size = Libc.Seek(descriptor, 0, FromEnd);
            var fits = size is > 0 and <= Descriptor.MostInputBytes;
            var mapped = fits ? Libc.Map(0, size, ForReading, Privately, descriptor, 0) : null;
            _ = Libc.Close(descriptor);
            if (mapped is not null && (nint)mapped != -1)
            {
                start = mapped;
                length = (int)size;
                return;
            }
        }
        // This also says what is wrong with the file.
        copy = Files.ReadIfPresent(path) ?? [];
    }

    public ReadOnlySpan<byte> Bytes => start is null ? copy : new ReadOnlySpan<byte>(start, length);
}
