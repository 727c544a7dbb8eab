using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>What is said of a change that was made as asked, but may not do what the user expects.</summary>
internal static class Cautions
{
    /// <summary>For a list that has got its first entries.</summary>
    public static void WarnOfHiddenDefault(string name, ListType list, Terminal terminal)
    {
        if (list.Traits.HasUnknownDefault)
            terminal.Warn($"{name} was unset. Now it hides this system's defaults; add those too if you need them.");
    }

    public static void RemarkOnUnexpandedHome(string value, Terminal terminal)
    {
        foreach (var home in (string[])["~", "$HOME", "${HOME}"])
        {
            if (value == home || value.StartsWith(home + "/", StringComparison.Ordinal))
                terminal.Remark($"The shell did not expand {home}, and most programs will not either. Write $HOME, in double quotes or none.");
        }
    }
}
