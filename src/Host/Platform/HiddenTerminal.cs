namespace Envprobe.Host.Platform;

/// <summary>Runs a program on a terminal that nobody sees or types into. So it cannot take over the user's.</summary>
internal static unsafe class HiddenTerminal
{
    private const int KillSignal = 9;
    private const int WithoutWaiting = 1;
    private const int HasInput = 1;
    private const int MillisecondsBetweenLooks = 20;

    /// <returns>False if the program was still running when the time was up, and has been killed.</returns>
    public static bool Run(string[] command, Dictionary<string, string> environment, string folder, int seconds)
    {
        var notAsOurOwn = OperatingSystem.IsMacOS() ? 0x20000 : 0x100;
        var screen = Libc.OpenTerminal(Programs.ForReadingAndWriting | notAsOurOwn);
        if (screen < 0 || Libc.GrantTerminal(screen) != 0 || Libc.UnlockTerminal(screen) != 0)
            throw Files.Failure("open", "a terminal");

        try
        {
            _ = Libc.Control(screen, Libc.CloseOnExec);
            var child = Programs.Start(command, environment, streams: [], folder, Libc.Text(Libc.NameOfTerminal(screen)));
            var deadline = Environment.TickCount64 + (seconds * 1000L);
            while (Libc.Wait(child, out _, WithoutWaiting) == 0)
            {
                if (Environment.TickCount64 > deadline)
                {
                    _ = Libc.SendSignal(-child, KillSignal);
                    return false;
                }

                DropOutput(screen);
            }

            return true;
        }
        finally
        {
            // That hangs up on whatever else still runs there.
            _ = Libc.Close(screen);
        }
    }

    private static void DropOutput(int screen)
    {
        Span<byte> dropped = stackalloc byte[4096];
        Span<int> request = [screen, HasInput];
        if (Libc.Poll(request, 1, MillisecondsBetweenLooks) > 0 && Descriptor.ReadSome(screen, dropped) <= 0)
            Thread.Sleep(1);
    }
}
