using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>Past these sizes the kernel starts no program at all, not even the one that could undo the change.</summary>
internal static class Limits
{
    public const string TooLong = "a variable with its name must be shorter than 128 KiB";
    public const int VariableBytes = 128 << 10;

    private const int RoomForArguments = 4096;

    public static void Check(IReadOnlyList<Change> changes, IReadOnlyDictionary<string, string> result)
    {
        var growth = 0L;
        foreach (var change in changes)
        {
            if (change.After is not null && IsTooLong(change.Name, change.After))
                throw new FailureException($"{change.Name} would be too long: {TooLong}");
            growth += Cost(change.Name, change.After) - Cost(change.Name, change.Before);
        }
        if (growth <= 0)
            return;

        long total = RoomForArguments;
        foreach (var (name, value) in result)
            total += Cost(name, value);
        var limit = ResourceLimits.MostArgumentBytes;
        if (total > limit)
            throw new FailureException($"the environment would take {total} bytes, past this system's ARG_MAX of {limit}");
    }

    private static bool IsTooLong(string name, string value)
    {
        var length = Length(name, value);
        // Looking the overhead up takes time, and it is only some bytes.
        if (length < VariableBytes / 2)
            return false;
        return length + RuntimeShield.Overhead(name) >= VariableBytes;
    }

    private static int Length(string name, string value) => RawText.Encode(name).Length + 1 + RawText.Encode(value).Length;

    // The kernel also counts the terminating NUL and the pointer to the string.
    private static int Cost(string name, string? value) => value is null ? 0 : Length(name, value) + 1 + nint.Size;
}
