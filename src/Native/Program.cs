using System.Runtime.Versioning;
using Envprobe.Host.Commands;
using Envprobe.Host.Platform;

[assembly: UnsupportedOSPlatform("windows")]

namespace Envprobe.Native;

/// <summary>The native program: Host's code with the bundled plugins linked in.</summary>
internal static class Program
{
    private static void Main(string[] args) => Application.Run(args, new LinkedPlugins(args), new Terminal(holdsBack: true));
}
