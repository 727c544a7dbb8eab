using System.Runtime.CompilerServices;
using System.Runtime.Versioning;
using Envprobe.Host.Cli;
using Envprobe.Host.Commands;
using Envprobe.Host.Platform;

// Lets the calls into libc be precompiled.
[assembly: DisableRuntimeMarshalling]
[assembly: UnsupportedOSPlatform("windows")]

namespace Envprobe.Host;

internal static class Program
{
    private static void Main(string[] args)
    {
        // Skips the runtime's shutdown, which takes time and would wait for a plugin's threads.
        Libc.Exit(Run(args, new Terminal()));
    }

    /// <summary>The one place that reports a fatal error.</summary>
    private static int Run(string[] args, Terminal terminal)
    {
        try
        {
            var line = new CommandLine(CommandCatalog.Entries, ProcessInput.ReadArguments(args));
            var services = Startup.Begin(line.Entry, terminal);
            var status = line.Run(services, terminal);
            terminal.Flush();
            return status;
        }
        catch (Exception error)
        {
            var failure = error as FailureException ?? new FailureException(error.Message);
            terminal.Fail(failure);
            // A usage error comes before the start-up has done this.
            DiagnosticEndpoints.Remove(ProcessInput.ReadEnvironment());
            return failure.ExitCode;
        }
    }
}
