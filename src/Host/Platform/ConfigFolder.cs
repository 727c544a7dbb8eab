namespace Envprobe.Host.Platform;

/// <summary>People keep their settings in a repository of dotfiles, where locks and private parts must not go.</summary>
internal static class ConfigFolder
{
    private static ReadOnlySpan<byte> Ignored =>
        "# Locks, and files that are being written.\n.lock*\n.*.tmp\n# The private parts of projects.\n/projects/\n"u8;

    /// <summary>A folder that is there already is left as it is.</summary>
    public static void Create(string path)
    {
        if (Files.Exists(path))
            return;

        Files.CreateFolder(path);
        Files.Replace(path + "/.gitignore", Ignored, writer: $".{Environment.ProcessId}");
    }
}
