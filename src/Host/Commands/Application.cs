using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;

namespace Envprobe.Host.Commands;

/// <summary>All of Envprobe. The managed and the native program differ only in the loader that they pass.</summary>
internal static class Application
{
    public static void Run(string[] args, IAssemblyLoader loader, Terminal terminal)
    {
        var status = RunCommand(args, loader, terminal);
        // Skips the runtime's shutdown, which takes time and would wait for a plugin's threads.
        Libc.Exit(status);
    }

    /// <summary>The one place that reports a fatal error.</summary>
    private static int RunCommand(string[] args, IAssemblyLoader loader, Terminal terminal)
    {
        Services? services = null;
        try
        {
            var line = new CommandLine(CommandCatalog.Entries, ProcessInput.ReadArguments(args));
            services = Startup.Begin(line, loader, terminal);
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
        finally
        {
            services?.SaveAnswers();
        }
    }
}
