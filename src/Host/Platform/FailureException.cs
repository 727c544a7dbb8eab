namespace Envprobe.Host.Platform;

/// <summary>Ends the command with one line of cause, and perhaps one of advice.</summary>
internal class FailureException(string cause, string? hint = null) : Exception(cause)
{
    public string? Hint => hint;

    public int ExitCode { get; init; } = 1;
}

/// <summary>The command line itself is wrong.</summary>
internal sealed class UsageException : FailureException
{
    public UsageException(string cause, string? hint = null)
        : base(cause, hint) => ExitCode = 2;

    public static void UnlessAtMostOne(string options, params bool[] given)
    {
        var count = 0;
        foreach (var isGiven in given)
        {
            if (isGiven)
                count++;
        }
        if (count > 1)
            throw new UsageException($"give only one of {options}");
    }
}
