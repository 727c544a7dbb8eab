namespace Envprobe.Host.Platform;

/// <summary>Finds programs the way a shell does.</summary>
internal static class ProgramSearch
{
    /// <summary>Every program of that name along PATH. The first is the one that runs.</summary>
    public static IEnumerable<string> Matches(string command, IReadOnlyDictionary<string, string> environment) =>
        Candidates(command, environment).Where(Files.IsProgram);

    /// <summary>The names of the programs along PATH that begin so.</summary>
    public static IEnumerable<string> Beginning(string beginning, IReadOnlyDictionary<string, string> environment)
    {
        var folders = Candidates("", environment).Distinct().Where(folder => FileStatus.Of(folder) is { IsFolder: true });
        return folders
            .Where(Files.IsReadable)
            .SelectMany(folder => Files.List(folder).Select(name => Path.Join(folder, name)))
            .Where(path => Path.GetFileName(path).StartsWith(beginning, StringComparison.Ordinal) && Files.IsProgram(path))
            .Select(path => Path.GetFileName(path));
    }

    /// <summary>Every path at which the command is looked for.</summary>
    public static IEnumerable<string> Candidates(string command, IReadOnlyDictionary<string, string> environment)
    {
        if (command.Contains('/'))
            return [command];
        var folders = environment.GetValueOrDefault("PATH", "/usr/bin:/bin").Split(':');
        return folders.Select(folder => Path.Join(folder.Length == 0 ? "." : folder, command));
    }

    /// <summary>
    /// The absolute path by which this program was started. That is usually a link, which stays when an upgrade
    /// moves the file behind it.
    /// </summary>
    public static string Self(IReadOnlyDictionary<string, string> environment)
    {
        var resolved = Installation.Program;
        var invoked = Matches(ProcessInput.ProgramName(), environment)
            .FirstOrDefault(path => FileStatus.Of(path)!.IsSameAs(FileStatus.Of(resolved)));
        if (invoked is null)
            return resolved;
        var absolute = new WorkingFolder(environment).TryAbsolute(invoked);
        return absolute is not null && Files.IsProgram(absolute) ? absolute : resolved;
    }
}
