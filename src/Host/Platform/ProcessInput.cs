using System.Runtime.InteropServices;

namespace Envprobe.Host.Platform;

/// <summary>
/// The arguments and environment as the operating system has them. .NET's copies have lost every byte that is not UTF-8.
/// </summary>
internal static unsafe class ProcessInput
{
    public static Dictionary<string, string> ReadEnvironment()
    {
        var environ = (byte***)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "environ");
        return ParseEnvironment(Strings(*environ));
    }

    public static string[] ReadArguments(string[] decodedByRuntime)
    {
        if (!Array.Exists(decodedByRuntime, MayHaveLostBytes))
            return decodedByRuntime;
        return CommandLine()[^decodedByRuntime.Length..];
    }

    /// <summary>The name by which this program was started.</summary>
    public static string ProgramName() => CommandLine()[0];

    /// <summary>Reads what <c>env -0</c> writes.</summary>
    public static Dictionary<string, string> ParseEnvironment(byte[] block) =>
        ParseEnvironment(RawText.Decode(block).Split('\0'));

    private static Dictionary<string, string> ParseEnvironment(string[] items)
    {
        var environment = new Dictionary<string, string>(items.Length);
        foreach (var item in items)
        {
            var equals = item.IndexOf('=');
            if (equals > 0)
                environment.TryAdd(item[..equals], item[(equals + 1)..]);
        }
        return environment;
    }

    // A plain loop, as the first vectorized search loads types for several milliseconds, and binding waits for this.
    private static bool MayHaveLostBytes(string argument)
    {
        foreach (var character in argument)
        {
            if (character == '\uFFFD')
                return true;
        }
        return false;
    }

    private static string[] CommandLine() =>
        OperatingSystem.IsMacOS()
            ? Strings(*Libc.MacArguments())
            : RawText.Decode(Files.Read("/proc/self/cmdline")).Split('\0')[..^1];

    private static string[] Strings(byte** items)
    {
        var strings = new List<string>();
        for (; *items != null; items++)
            strings.Add(Libc.Text(*items));
        return [.. strings];
    }
}
