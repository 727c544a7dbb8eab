using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Asks git about a file, and keeps the repository's configuration from running anything.</summary>
/// <param name="environment">What git runs in. No project has had a say in it.</param>
internal sealed class Git(IReadOnlyDictionary<string, string> environment)
{
    private const int Yes = 0;
    private const int No = 1;

    private readonly Dictionary<string, bool> ignored = [];

    /// <returns>The root of the repository that a folder is in; null if it is in none.</returns>
    public static string? RootOf(string folder) =>
        Files.Upwards(folder).FirstOrDefault(above => Files.Exists(above + "/.git"));

    /// <summary>In a repository where git gives no answer, the file counts as ignored, as that publishes nothing.</summary>
    public bool Ignores(string file)
    {
        if (!ignored.TryGetValue(file, out var isIgnored))
            ignored[file] = isIgnored = new[] { file, Files.PlaceOf(file) }
                .Distinct()
                .Any(one => Ask(one, "check-ignore", "--quiet") != No);
        return isIgnored;
    }

    public bool SurelyIgnores(string file) => Ask(file, "check-ignore", "--quiet") == Yes;

    public bool Tracks(string file) => Ask(file, "--literal-pathspecs", "ls-files", "--error-unmatch") == Yes;

    /// <returns>The exit status; null if git could not be run. Outside a repository the answer is no.</returns>
    private int? Ask(string file, params string[] question)
    {
        var folder = Files.RealPath(Path.GetDirectoryName(file)!);
        if (folder is null || RootOf(folder) is null)
            return No;

        var forGit = EnvironmentForGit();
        if (!ProgramSearch.Matches("git", forGit).Any())
            return null;

        // Reading the index would run the repository's file system monitor and hooks, and could fetch from its remote.
        string[] guards = ["--no-pager", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"];
        string[] command = ["git", .. guards, .. question, "--", "./" + Path.GetFileName(file)];
        var nothing = Programs.OpenNothing();
        var ending = Programs.Wait(
            Programs.Start(command, forGit, [nothing, nothing, nothing], folder),
            outlastsInterrupt: false
        );
        _ = Libc.Close(nothing);
        return ending.Signal == 0 ? ending.Status : null;
    }

    private Dictionary<string, string> EnvironmentForGit()
    {
        var absoluteFolders = environment.GetValueOrDefault("PATH", "").Split(':').Where(Path.IsPathRooted);
        var forGit = new Dictionary<string, string>
        {
            ["PATH"] = string.Join(':', absoluteFolders.Append("/usr/bin")),
            ["GIT_ALLOW_PROTOCOL"] = "none",
            ["GIT_NO_LAZY_FETCH"] = "1",
            ["GIT_OPTIONAL_LOCKS"] = "0",
        };

        // These lead to the user's own list of ignored names.
        foreach (var name in (string[])["HOME", "XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL"])
            forGit.Assign(name, environment.GetValueOrDefault(name));
        return forGit;
    }
}
