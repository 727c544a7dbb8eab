using System.Collections.Concurrent;
using System.Diagnostics;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>A new or edited plugin first runs in a child, where even a stack overflow harms nothing.</summary>
internal static class InspectorProcess
{
    public const string Command = "config plugins inspect";

    private const int MostPrintedLines = 100;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static PluginRecord Inspect(PluginFile plugin)
    {
        // Under `dotnet`, the program is the first argument.
        var line = Installation.WasHandedOver ? [Installation.ManagedAssembly, .. Command.Split(' ')] : Command.Split(' ');
        var start = new ProcessStartInfo(Environment.ProcessPath!, line)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = "/",
        };
        // The child is no call from the hook, and this process may be holding the shell's lock.
        var ownNames = start.Environment.Keys.Where(name => name.StartsWith("ENVPROBE_", StringComparison.Ordinal)).ToList();
        foreach (var name in ownNames)
            start.Environment.Remove(name);

        var failed = Inspector.Begin(plugin);
        using var child = Process.Start(start)!;
        using var output = new MemoryStream();
        // .NET could not pass a path that is not UTF-8 as an argument.
        child.StandardInput.BaseStream.Write(RawText.Encode(plugin.Path));
        child.StandardInput.Close();
        var copied = child.StandardOutput.BaseStream.CopyToAsync(output);
        var printed = new ConcurrentQueue<string>();
        var overflowed = false;
        child.ErrorDataReceived += (_, line) =>
        {
            overflowed |= line.Data?.StartsWith("Stack overflow", StringComparison.Ordinal) == true;
            if (line.Data is not null && !overflowed && printed.Count < MostPrintedLines)
                printed.Enqueue(line.Data);
        };
        child.BeginErrorReadLine();
        if (!child.WaitForExit(Patience))
            child.Kill();
        copied.Wait();
        // Gives the last of its stderr time to arrive.
        child.WaitForExitAsync().Wait(TimeSpan.FromSeconds(1));
        var record = PluginRecord.FromBytes(output.ToArray());
        (record ?? failed).Printed.AddRange(printed);
        if (record is not null)
            return record;

        var cause = overflowed ? "it overflowed the stack" : "it ended the program";
        failed.Fault = $"{plugin.Path}: {cause} when it was first tried";
        failed.FaultMayPass = true;
        return failed;
    }
}
