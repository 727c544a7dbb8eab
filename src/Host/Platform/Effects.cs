namespace Envprobe.Host.Platform;

/// <summary>
/// The native program hands a command over to the managed one, which starts it anew, when it finds that it needs a user's
/// plugin. So it has to know while nothing has happened that would then happen twice. Most commands look everything up
/// first, and print and write last. The others call <see cref="SettleBeforehand"/>.
/// </summary>
internal static class Effects
{
    /// <summary>Whether something has been read from a stream, printed, written or run.</summary>
    public static bool HaveBegun { get; private set; }

    /// <summary>Hands the command over if any later step could need that.</summary>
    public static Action? Settling { private get; set; }

    /// <summary>Called with each effect.</summary>
    public static void Begin() => HaveBegun = true;

    /// <summary>Called before an effect after which the command may meet variables that it has not looked up.</summary>
    public static void SettleBeforehand()
    {
        var settling = Settling;
        Settling = null;
        settling?.Invoke();
        Begin();
    }
}
