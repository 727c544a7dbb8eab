namespace Envprobe.Host.Platform;

/// <summary>
/// Whether this process has read a stream, printed, written or run anything. From then on, the command cannot be started anew
/// in the managed program, as that would do it twice.
/// </summary>
internal static class PointOfNoReturn
{
    public static bool IsPassed { get; private set; }

    public static void Pass() => IsPassed = true;
}
