using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>The flags that the commands which move many variables share.</summary>
internal sealed record ReviewOptions(bool Ask = false, bool Quiet = false, bool Reveal = false, bool DryRun = false);

/// <summary>Tells the user of each difference, and lets them choose if they asked to.</summary>
internal sealed class Review(Terminal terminal, ReviewOptions options)
{
    private readonly Wording wording = new(terminal, options.Reveal);

    /// <returns>What the user accepted.</returns>
    public List<Proposal> OfSave(List<Proposal> proposals) => Run(proposals, done: true, "Save this change?");

    /// <returns>What the user accepted.</returns>
    public List<Proposal> OfLoad(List<Proposal> proposals) => Run(proposals, done: false, "Load and apply this change?");

    private List<Proposal> Run(List<Proposal> proposals, bool done, string question)
    {
        if (options.Quiet && !options.Ask)
            return proposals;

        var accepted = new List<Proposal>();
        foreach (var proposal in proposals)
        {
            var declined = new List<Difference>();
            foreach (var difference in proposal.Differences)
            {
                terminal.WriteLine(wording.Sentence(proposal, difference, done));
                if (options.Ask && !Confirm(question))
                    declined.Add(difference);
            }
            if (proposal.Without(declined) is { } rest)
                accepted.Add(rest);
        }
        return accepted;
    }

    private bool Confirm(string question)
    {
        var answer = terminal.Ask(question + " (y/N) ")
            ?? throw new FailureException("the input ended before the last answer; nothing was changed");
        return answer.Trim().ToLowerInvariant() is "y" or "yes";
    }
}
