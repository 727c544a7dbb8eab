namespace Envprobe.Host.Platform;

/// <summary>The files that this command has read. One is opened again only if it has changed since.</summary>
internal sealed class FileCache
{
    private readonly Dictionary<string, CachedFile> files = [];

    /// <inheritdoc cref="UntrustedFile.Read"/>
    public UntrustedContent Read(string path, FileStatus found, bool takesRisk)
    {
        var cached = files.GetValueOrDefault(path);
        if (cached is null || !found.IsUnchangedSince(cached.Status) || (cached.Content.Risk is not null && !takesRisk))
            files[path] = cached = new CachedFile(found, UntrustedFile.Read(path, found, takesRisk));
        return cached.Content;
    }

    private sealed record CachedFile(FileStatus Status, UntrustedContent Content);
}
