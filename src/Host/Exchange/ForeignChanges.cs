using Envprobe.Host.Platform;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Exchange;

/// <summary>Screens the changes that come from a file or script.</summary>
internal sealed class ForeignChanges(CurrentVariables variables, Tracking tracking, Terminal terminal)
{
    /// <summary>
    /// Leaves out what is unmanaged or belongs to the shell or another tool, and fails on a value that does not fit its type.
    /// </summary>
    /// <param name="proposals">What the file or script does.</param>
    /// <param name="areChosen">
    /// Whether somebody chose each variable, as in a .env file. A script's result or a dump of a whole environment always
    /// has some that are not for taking.
    /// </param>
    /// <param name="force">Whether to take values that do not fit.</param>
    public List<Proposal> Screen(IEnumerable<Proposal> proposals, bool areChosen, bool force)
    {
        var taken = new List<Proposal>();
        foreach (var proposal in proposals.Where(proposal => proposal.ChangesAnything))
        {
            var reason = WhySkipped(proposal.Variable, areChosen);
            if (reason is not null)
            {
                if (areChosen)
                    terminal.Warn($"Skipped: {reason}.");
                continue;
            }
            if (tracking.WhyLeftAlone(proposal.Name) is { } untracked)
                terminal.Remark($"Set, but not tracked: {untracked}. To track it: epc track --track {proposal.Name}");
            taken.Add(proposal);
        }

        if (!force)
            CheckTypes(taken);
        return taken;
    }

    private void CheckTypes(List<Proposal> proposals)
    {
        var environment = new Dictionary<string, string>(variables.Environment);
        environment.Apply(proposals.ConvertAll(proposal => proposal.Change));
        foreach (var proposal in proposals)
        {
            var (variable, value) = (proposal.Variable, proposal.Change.After);
            if (value is null || (variable.IsGuess && !variable.IsJudgedByDeclaration))
                continue;
            if (variable.ProblemWith(value, environment) is not { } problem)
                continue;

            var named = variable.IsJudgedByDeclaration ? problem : $"{variable.Name}: {problem}";
            throw variable.Refusal(named + "; nothing was applied", force: "--force");
        }
    }

    private string? WhySkipped(Variable variable, bool isChosen)
    {
        if (!variable.IsManaged)
            return variable.WhyUnmanaged;
        if (isChosen && variables.TraitsOf(variable.Name).IsPrompt)
            return null;
        return tracking.WhyLeftAlone(variable.Name);
    }
}
