namespace Envprobe.Host.Platform;

/// <summary>Envprobe's XDG folders. They need not exist.</summary>
/// <param name="earlierHome">What HOME was before, for a shell in which it has been ruined.</param>
internal sealed class UserFolders(IReadOnlyDictionary<string, string> environment, Func<string?> earlierHome)
{
    public string Config => Under("XDG_CONFIG_HOME", ".config");

    public string Data => Under("XDG_DATA_HOME", ".local/share");

    public string Cache => Under("XDG_CACHE_HOME", ".cache");

    /// <summary>Where the shells' folders are. It is emptied at a logout or a restart, and others may share it.</summary>
    public string Runtime => field ??= UsableFolder("XDG_RUNTIME_DIR") ?? UsableFolder("TMPDIR") ?? "/tmp";

    private string Home =>
        field ??= Absolute(OwnFolderVariables.ValueOf("HOME", environment))
            ?? Absolute(earlierHome())
            ?? Absolute(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile))
            ?? "/nonexistent";

    private static string? Absolute(string? path) => path is ['/', ..] ? path : null;

    /// <summary>After su, it may be another user's.</summary>
    private string? UsableFolder(string variable)
    {
        var path = Absolute(OwnFolderVariables.ValueOf(variable, environment));
        var status = path is null ? null : FileStatus.Of(path);
        var isForUser = status is { IsFolder: true } && (status.Owner == Libc.User() || status.IsWorldWritable);
        return isForUser && Files.IsWritable(path!) ? path : null;
    }

    private string Under(string variable, string inHome) =>
        Path.Join(Absolute(OwnFolderVariables.ValueOf(variable, environment)) ?? Path.Join(Home, inHome), "envprobe");
}
