using System.Runtime.CompilerServices;
using System.Runtime.Versioning;
using Envprobe.Host.Commands;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;

// Lets the calls into libc be precompiled.
[assembly: DisableRuntimeMarshalling]
[assembly: UnsupportedOSPlatform("windows")]

namespace Envprobe.Host;

/// <summary>The managed program, which can load any plugin.</summary>
internal static class Program
{
    private static void Main(string[] args)
    {
        // The native compiler keeps this entry point too. The condition lets it drop the loader, and Roslyn with that.
        if (RuntimeFeature.IsDynamicCodeSupported)
            Application.Run(args, new AssemblyLoader(), new Terminal());
    }
}
