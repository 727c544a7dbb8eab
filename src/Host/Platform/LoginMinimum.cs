namespace Envprobe.Host.Platform;

/// <summary>What a login gives a shell before any rc file has run.</summary>
internal static class LoginMinimum
{
    private static readonly string[] Kept = ["HOME", "USER", "LOGNAME", "TERM", "LANG"];

    private static string SystemPath =>
        OperatingSystem.IsMacOS() ? "/usr/bin:/bin:/usr/sbin:/sbin" : "/usr/local/bin:/usr/bin:/bin";

    public static Dictionary<string, string> Of(IReadOnlyDictionary<string, string> environment)
    {
        var minimum = new Dictionary<string, string> { ["PATH"] = SystemPath };
        foreach (var name in Kept.Where(environment.ContainsKey))
            minimum[name] = environment[name];
        return minimum;
    }
}
