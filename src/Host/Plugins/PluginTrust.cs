using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>Plugins run with the user's rights, so nobody else may be able to alter them.</summary>
internal static class PluginTrust
{
    /// <summary>Why the file must not be run; null if it may, or does not exist.</summary>
    public static string? Refusal(string file) => RefusalOfOne(file) ?? RefusalOfOne(Path.GetDirectoryName(file)!);

    private static string? RefusalOfOne(string path)
    {
        const uint Root = 0;
        if (FileStatus.Of(path) is not { } status)
            return null;
        if (status.IsWorldWritable)
            return $"refused, because {path} is world-writable";
        if (status.Owner != Root && status.Owner != Libc.User())
            return $"refused, because {path} belongs to another user";
        return null;
    }
}
