namespace Envprobe.Host.Platform;

/// <summary>What can be told of the user's other processes.</summary>
internal static class OtherProcesses
{
    /// <summary>The host and the PID namespace, within which a PID means something.</summary>
    public static unsafe string Place
    {
        get
        {
            var host = stackalloc byte[257];
            _ = Libc.HostName(host, 256);
            return $"{Libc.Text(host)} {Files.ReadLink("/proc/self/ns/pid")}";
        }
    }

    public static bool HasEnded(string process) =>
        int.TryParse(process, out var number) && Libc.SendSignal(number, 0) != 0 && Libc.LastError == Libc.NoSuchProcess;

    /// <param name="sawAll">False on a system with no /proc, and if a process has written over its environment.</param>
    public static HashSet<string> ValuesOf(string variable, out bool sawAll)
    {
        var values = new HashSet<string>();
        sawAll = Files.Exists("/proc/self/environ");
        if (!sawAll)
            return values;

        var self = Environment.ProcessId.ToString();
        var beginning = RawText.Encode(variable + "=");
        foreach (var process in Files.List("/proc").Where(name => char.IsAsciiDigit(name[0]) && name != self))
        {
            var block = EnvironmentOf(process);
            // Editors and browsers make room for a title there, and fill the rest with zeros.
            sawAll &= block is not [.., 0, 0];
            if (
                block.AsSpan().IndexOf(beginning) >= 0
                && ProcessInput.ParseEnvironment(block).TryGetValue(variable, out var value)
            )
                values.Add(value);
        }
        return values;
    }

    /// <returns>The environment that a process was started with; null where the system does not tell.</returns>
    public static Dictionary<string, string>? StartOf(string process) =>
        EnvironmentOf(process) is [_, ..] block and not [.., 0, 0] ? ProcessInput.ParseEnvironment(block) : null;

    /// <returns>The name of the program that has started this one; null where the system does not tell.</returns>
    public static string? NameOfParent()
    {
        var file = $"/proc/{Libc.ParentProcess()}/comm";
        return Files.IsReadable(file) ? RawText.Decode(Files.Read(file)).TrimEnd('\n') : null;
    }

    /// <returns>Nothing for a process that is another user's, or has ended.</returns>
    private static byte[] EnvironmentOf(string process)
    {
        var descriptor = Libc.Open(Libc.CString($"/proc/{process}/environ"), Libc.OpenCloseOnExec);
        if (descriptor < 0)
            return [];
        try
        {
            return Descriptor.ReadAll(descriptor, process);
        }
        catch (FailureException)
        {
            return [];
        }
        finally
        {
            _ = Libc.Close(descriptor);
        }
    }
}
