using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>Runs users' code on another thread, so that the command can go on without it.</summary>
internal sealed class Watchdog(Terminal terminal)
{
    private const int PatienceSeconds = 3;

    private Worker? worker;
    private string? running;

    /// <summary>Whether some code has been given up on.</summary>
    public bool HasTimedOut { get; private set; }

    /// <returns>Why the code failed; null if it ran to its end.</returns>
    public string? Run(PluginFile plugin, Action code)
    {
        if (running is null)
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) => ReportExit();
            ExceptionHandling.SetUnhandledExceptionHandler(ReportStrayThread);
        }
        running = plugin.Path;
        terminal.DivertStrayOutput();

        worker ??= new Worker();
        if (worker.TryRun(code, out var error))
            return error is null ? null : Faults.Describe(plugin, error);
        // A thread cannot be stopped. It is left behind, and ends with the process.
        worker = null;
        HasTimedOut = true;
        return $"{plugin.Path}: it gave no answer within {PatienceSeconds} seconds";
    }

    // Envprobe itself never leaves this way, so a plugin has called Environment.Exit, perhaps with status 0.
    private void ReportExit()
    {
        terminal.Fail(
            new FailureException($"the plugin {running} ended the program", "ENVPROBE_NO_PLUGINS=1 skips your plugins.")
        );
        Libc.Exit(1);
    }

    // That thread ends, and the command goes on. The terminal's buffer belongs to another thread, so this goes past it.
    private static bool ReportStrayThread(Exception error)
    {
        var warning = Terminal.Escape($"[WARNING] A plugin's own thread failed: {error.GetType().Name}: {error.Message}");
        Descriptor.WriteAll(2, RawText.Encode(warning + "\n"));
        return true;
    }

    [SuppressMessage("Design", "CA1001", Justification = "It lives as long as the process.")]
    private sealed class Worker
    {
        private readonly SemaphoreSlim requested = new(0);
        private readonly SemaphoreSlim finished = new(0);
        private Action? code;
        private Exception? failure;

        public Worker() => new Thread(Serve) { IsBackground = true }.Start();

        public bool TryRun(Action action, out Exception? error)
        {
            code = action;
            failure = null;
            requested.Release();
            var inTime = finished.Wait(PatienceSeconds * 1000);
            error = failure;
            return inTime;
        }

        private void Serve()
        {
            while (true)
            {
                requested.Wait();
                try
                {
                    code!();
                }
                catch (Exception error)
                {
                    failure = error;
                }
                finished.Release();
            }
        }
    }
}
