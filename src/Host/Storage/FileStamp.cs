using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Storage;

/// <summary>A file whose change makes something out of date.</summary>
/// <param name="Modified">Its time just before it was read, in nanoseconds; null if it was missing.</param>
internal sealed record FileStamp(string Path, long? Modified)
{
    public bool HasChanged => this != Now(Path);

    public static FileStamp Now(string path) => new(path, FileStatus.Of(path)?.ModifiedNanoseconds);

    public static JsonObject ToJson(List<FileStamp> stamps)
    {
        var json = new JsonObject();
        stamps.ForEach(stamp => json[stamp.Path] = stamp.Modified?.ToString());
        return json;
    }

    public static List<FileStamp> FromJson(JsonObject json) =>
        [.. json.Names.Select(path => new FileStamp(path, long.TryParse(json[path].AsScalar(), out var time) ? time : null))];
}
