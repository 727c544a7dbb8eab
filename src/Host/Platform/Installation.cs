using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Envprobe.Host.Platform;

/// <summary>The installed files. The native program has the managed one beside it, and runs that with <c>dotnet</c>.</summary>
internal static class Installation
{
    private const int OldestRuntime = 10;

    /// <summary>Whether this process is the native program.</summary>
    public static bool IsNative => !RuntimeFeature.IsDynamicCodeSupported;

    /// <summary>Whether this process is the managed program, and the native one has started it.</summary>
    public static bool WasHandedOver => Path.GetFileName(Environment.ProcessPath) == "dotnet" && Files.IsProgram(NativeProgram);

    /// <summary>The file that users start.</summary>
    public static string Program => WasHandedOver ? NativeProgram : Environment.ProcessPath!;

    public static string ManagedAssembly => AppContext.BaseDirectory + "envprobe.dll";

    /// <summary>The variable that tells a .NET launcher of this processor where .NET is. It goes before DOTNET_ROOT.</summary>
    public static string RootVariable => "DOTNET_ROOT_" + RuntimeInformation.ProcessArchitecture.ToString().ToUpperInvariant();

    /// <summary>The folder that holds <c>dotnet</c>; null if this machine has none that can run the managed program.</summary>
    public static string? FindDotnet()
    {
        if (!IsNative)
            return Path.GetFullPath(RuntimeEnvironment.GetRuntimeDirectory() + "../../..");
        return PlacesOfDotnet(ProcessInput.ReadEnvironment()).OfType<string>().FirstOrDefault(HasRuntime);
    }

    private static string NativeProgram => AppContext.BaseDirectory + "envprobe";

    private static IEnumerable<string?> PlacesOfDotnet(Dictionary<string, string> environment)
    {
        // scripts/install.sh links the one that it built with.
        yield return Files.ReadLink(AppContext.BaseDirectory + "dotnet");
        yield return environment.GetValueOrDefault(RootVariable);
        yield return environment.GetValueOrDefault("DOTNET_ROOT");
        foreach (var launcher in ProgramSearch.Matches("dotnet", environment))
            yield return Path.GetDirectoryName(Files.FollowLinks(launcher));
        yield return "/usr/share/dotnet";
        yield return "/usr/lib/dotnet";
        yield return "/usr/lib64/dotnet";
        yield return "/usr/local/share/dotnet";
        yield return environment.GetValueOrDefault("HOME") + "/.dotnet";
    }

    private static bool HasRuntime(string folder)
    {
        var runtimes = folder + "/shared/Microsoft.NETCore.App";
        if (!folder.StartsWith('/') || !Files.IsProgram(folder + "/dotnet") || !Files.IsReadable(runtimes))
            return false;
        return Files.List(runtimes).Exists(
            version => int.TryParse(version.Split('.')[0], out var major) && major >= OldestRuntime
        );
    }
}
