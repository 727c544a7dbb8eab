namespace Envprobe.Host.Platform;

/// <summary>The socket and pipes through which debuggers reach a .NET process.</summary>
internal static class DiagnosticEndpoints
{
    public const string Switch = "DOTNET_EnableDiagnostics";

    /// <summary>
    /// Without the hook, the runtime has opened these before Main, and only its own orderly shutdown would remove them.
    /// </summary>
    public static void Remove(IReadOnlyDictionary<string, string> processEnvironment)
    {
        if (!Installation.IsNative && processEnvironment.GetValueOrDefault(Switch) != "0")
            Remove();
    }

    private static void Remove()
    {
        var process = Environment.ProcessId.ToString();
        var key = OperatingSystem.IsLinux() ? LinuxStartTime() : MacStartTime();
        Files.TryDelete($"{Path.GetTempPath()}dotnet-diagnostic-{process}-{key}-socket");
        Files.TryDelete($"{Path.GetTempPath()}clr-debug-pipe-{process}-{key}-in");
        Files.TryDelete($"{Path.GetTempPath()}clr-debug-pipe-{process}-{key}-out");
    }

    private static string LinuxStartTime()
    {
        var status = RawText.Decode(Files.Read("/proc/self/stat"));
        return status[(status.LastIndexOf(')') + 2)..].Split(' ')[19];
    }

    private static string MacStartTime()
    {
        using var process = System.Diagnostics.Process.GetCurrentProcess();
        return new DateTimeOffset(process.StartTime).ToUnixTimeSeconds().ToString();
    }
}
