using Envprobe.Host.Platform;
using Envprobe.Host.Scripts;

namespace Envprobe.Host.Projects;

/// <summary>Finds direnv's file as direnv does.</summary>
internal static class Envrc
{
    /// <returns>The one in a folder or above it; null if there is none.</returns>
    public static string? Nearest(string folder) =>
        Files.Upwards(folder)
            .Select(above => Path.Join(above, Direnv.FileName))
            .FirstOrDefault(path => FileStatus.Of(path) is { IsFile: true });

    /// <returns>The one that <c>source_up</c> loads in a folder; null if there is none.</returns>
    public static string? Above(string folder) => Path.GetDirectoryName(folder) is { } parent ? Nearest(parent) : null;
}
