using System.Runtime.InteropServices;

namespace Envprobe.Host.Platform;

/// <summary>Reads a pipe that another program serves, as password managers do. It never waits for long.</summary>
internal static class NamedPipe
{
    private const int MillisecondsForWriter = 2000;

    /// <summary>A program that has opened the pipe may be asking the user to unlock it.</summary>
    private const int MillisecondsInAll = 15_000;

    private const int MillisecondsUnannounced = 1000;
    private const int MillisecondsOfPoll = 50;
    private const int HasInput = 1;

    /// <param name="terminal">Is told what takes so long.</param>
    public static byte[] Read(string path, Terminal terminal)
    {
        PointOfNoReturn.Pass();
        var descriptor = Libc.Open(Libc.CString(path), Libc.OpenCloseOnExec | Libc.OpenWithoutWaiting);
        if (descriptor < 0)
            throw Files.Failure("read", path);

        // With a handler that does nothing, Ctrl-C ends the wait and not this program, which has yet to update the shell.
        var doesNothing = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "getpid");
        var earlierHandler = Libc.Signal(Programs.InterruptSignal, doesNothing);
        try
        {
            return ReadToEnd(descriptor, path, terminal);
        }
        finally
        {
            Libc.Signal(Programs.InterruptSignal, earlierHandler);
            _ = Libc.Close(descriptor);
        }
    }

    private static byte[] ReadToEnd(int descriptor, string path, Terminal terminal)
    {
        var content = new MemoryStream();
        var buffer = new byte[64 << 10];
        var start = Environment.TickCount64;
        var (hasHadWriter, isAnnounced) = (false, false);
        while (true)
        {
            var ready = Libc.Poll([descriptor, HasInput], 1, MillisecondsOfPoll);
            if (ready < 0)
                throw new FailureException($"the wait for the pipe {path} was cancelled");

            // Until a writer has opened it, a pipe reads as if it had ended.
            var count = (int)Libc.Read(descriptor, buffer, buffer.Length);
            hasHadWriter |= count != 0 || (ready > 0 && OperatingSystem.IsLinux());
            if (count == 0 && hasHadWriter)
                return content.ToArray();

            content.Write(buffer, 0, Math.Max(count, 0));
            var waited = Environment.TickCount64 - start;
            if (content.Length > Descriptor.MostInputBytes)
                throw new FailureException($"{path} is larger than the limit of 16 MiB");
            if (!hasHadWriter && waited > MillisecondsForWriter)
                throw new FailureException($"no program writes to the pipe {path}");
            if (waited > MillisecondsInAll)
                throw new FailureException($"the pipe {path} has not ended in {MillisecondsInAll / 1000} seconds");
            if (hasHadWriter && waited > MillisecondsUnannounced && !isAnnounced)
            {
                terminal.Remark($"envprobe: waiting for the pipe {path}");
                isAnnounced = true;
            }
        }
    }
}
