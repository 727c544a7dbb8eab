using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>
/// Tells whether a file has changed. This guards against accidents only: SHA-256 would load OpenSSL into every command.
/// </summary>
internal static class Fingerprint
{
    public const string Absent = "absent";

    private const int LargestHashed = 256 << 10;

    /// <summary>64-bit FNV-1a.</summary>
    public static string Of(ReadOnlySpan<byte> content)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var next in content)
            hash = (hash ^ next) * 0x100000001B3;
        return hash.ToString("x16");
    }

    /// <summary>
    /// Small files go by content, as two edits can share a time stamp. Large ones and folders go by that stamp.
    /// </summary>
    public static string OfFile(string path) =>
        FileStatus.Of(path) switch
        {
            { IsFile: true, Size: <= LargestHashed } when Files.IsReadable(path) => Of(Files.Read(path)),
            var status => OfStamp(status),
        };

    public static string OfStamp(FileStatus? status) =>
        status is null ? Absent : status.Size.ToString() + "@" + status.ChangeTime.ToString();
}
