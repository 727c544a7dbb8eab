namespace Envprobe.Host.Platform;

/// <summary>
/// Envprobe has to start in order to repair an environment in which .NET does not. So the hook runs it with its own
/// values for what the loader and the runtime read, and passes the user's values under other names.
/// </summary>
internal static class RuntimeShield
{
    private const string OuterPrefix = "ENVPROBE_OUTER_";

    /// <summary>The hook's values, as <c>NAME=value</c>. An empty one only matters if the user has set that variable.</summary>
    public static string[] Settings() =>
        [
            DiagnosticEndpoints.Switch + "=0",
            // This one is passed over once the folder is gone.
            $"{Installation.RootVariable}={Installation.FindDotnet()}",
            "LD_LIBRARY_PATH=",
            "LD_PRELOAD=",
            "LD_AUDIT=",
            "DYLD_LIBRARY_PATH=",
            "DYLD_INSERT_LIBRARIES=",
            "DOTNET_STARTUP_HOOKS=",
            "DOTNET_ADDITIONAL_DEPS=",
            "DOTNET_ROLL_FORWARD=",
            "DOTNET_GCHeapHardLimit=",
            "COMPlus_GCHeapHardLimit=",
            "DOTNET_GCName=",
            "DOTNET_gcServer=",
            "DOTNET_ReadyToRun=",
            "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=",
            "DOTNET_HOST_TRACE=",
            "COREHOST_TRACE=",
        ];

    /// <summary>How much longer a variable is in the form that the hook passes it in.</summary>
    public static int Overhead(string name)
    {
        var isShielded = Array.Exists(Settings(), setting => setting.StartsWith(name + "=", StringComparison.Ordinal));
        return isShielded ? OuterPrefix.Length + 1 : 0;
    }

    /// <summary>Does what a hook does, for the variables that it has not shielded already.</summary>
    public static void Raise(Dictionary<string, string> environment)
    {
        foreach (var setting in Settings())
        {
            var parts = setting.Split('=', 2);
            var name = parts[0];
            var outer = environment.GetValueOrDefault(name);
            var needsShield = parts[1].Length > 0 || !string.IsNullOrEmpty(outer);
            if (needsShield && environment.TryAdd(OuterPrefix + name, outer is null ? "" : "=" + outer))
                environment[name] = parts[1];
        }
    }

    /// <summary>Turns an environment that the hook has shielded back into the user's.</summary>
    public static void Lift(Dictionary<string, string> environment)
    {
        foreach (var outerName in new List<string>(environment.Keys))
        {
            if (!outerName.StartsWith(OuterPrefix, StringComparison.Ordinal))
                continue;
            var name = outerName[OuterPrefix.Length..];
            var outer = environment[outerName];
            environment.Remove(outerName);

            // A variable that the hook set but that did not arrive was never exported.
            var hasArrived = environment.Remove(name);
            if (hasArrived && outer.StartsWith('='))
                environment[name] = outer[1..];
        }
    }
}
