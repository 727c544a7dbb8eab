namespace Envprobe.Host.Platform;

/// <summary>
/// Replaces several files. All are written beside their places before any is put there, so that a full disk changes none.
/// </summary>
internal sealed class PendingFiles : IDisposable
{
    private readonly List<(string Path, string? Temporary)> files = [];

    /// <inheritdoc cref="Files.Replace"/>
    public void Replace(string path, byte[] content, int? permissions)
    {
        var place = Files.FollowLinks(path);
        files.Add((place, Files.WriteBeside(place, content, durable: true, writer: "", permissions)));
    }

    public void Delete(string path) => files.Add((path, Temporary: null));

    public void Commit()
    {
        foreach (var (path, temporary) in files)
        {
            if (temporary is not null)
                Files.PutInPlace(temporary, path, durable: true);
            else if (!Files.TryDelete(path) && Files.Exists(path))
                throw Files.Failure("delete", path);
        }

        files.Clear();
    }

    public void Dispose()
    {
        foreach (var temporary in files.Select(file => file.Temporary).OfType<string>())
            Files.TryDelete(temporary);
    }
}
