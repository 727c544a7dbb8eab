using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>What is said of a change that was made as asked, but may not do what the user expects.</summary>
internal static class Cautions
{
    /// <summary>For a list that has got its first entries.</summary>
    public static void WarnOfHiddenDefault(string name, ListType list, IMessages messages)
    {
        if (list.Traits.HasUnknownDefault)
            messages.Warn($"{name} was unset. Now it hides this system's defaults; add those too if you need them.");
    }

    public static void OnLoad(Proposal proposal, IMessages messages)
    {
        if (!proposal.ChangesAnything || proposal.Variable.Type is not ListType list)
            return;
        if (proposal.Patch.Patch is ListPatch && proposal.Change.Before is null)
            WarnOfHiddenDefault(proposal.Name, list, messages);

        var replacesWhole = proposal.Patch.Patch is Assignment { Value: not null };
        if (replacesWhole && list.IsGuessed && ListEvidence.ShowsList(list, [proposal.Change.Before]))
            messages.Remark(
                $"{proposal.Name} was saved as one value, which replaces the entries here. "
                    + $"To save it as a list: epc set {proposal.Name} --type path"
            );
    }

    public static void RemarkOnUnexpandedHome(string value, Terminal terminal)
    {
        foreach (var home in (string[])["~", "$HOME", "${HOME}"])
        {
            if (value == home || value.StartsWith(home + "/", StringComparison.Ordinal))
                terminal.Remark(
                    $"The shell did not expand {home}, and most programs will not either. Write $HOME, in double quotes or none."
                );
        }
    }
}
