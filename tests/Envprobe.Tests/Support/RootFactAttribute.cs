namespace Envprobe.Tests.Support;

/// <summary>
/// A test that has to act as another user. CI always runs it; elsewhere it is reported as skipped unless run by root.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class RootFactAttribute : FactAttribute
{
    public RootFactAttribute()
    {
        if (!Environment.IsPrivilegedProcess && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
            Skip = "Needs root.";
    }
}
