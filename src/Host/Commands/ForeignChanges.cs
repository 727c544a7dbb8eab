using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Gathers changes that come from a file or script, and checks them against their types.</summary>
/// <param name="context">The command's parts.</param>
/// <param name="force">Whether to skip that check.</param>
/// <param name="areChosen">
/// Whether somebody chose each variable, as in a .env file. A script's result or a dump of a whole environment always
/// has some that are not for taking.
/// </param>
internal sealed class ForeignChanges(CommandContext context, bool force, bool areChosen)
{
    public List<Proposal> Proposals { get; } = [];

    /// <param name="name">The variable. It is skipped if it is unmanaged, or belongs to the shell or to another tool.</param>
    /// <param name="propose">Says what happens to it.</param>
    public void Add(string name, Func<Variable, Proposal> propose)
    {
        var variable = context.Variables.Resolve(name, context.Environment);
        var proposal = propose(variable);
        if (!proposal.ChangesAnything)
            return;

        if (WhySkipped(variable) is { } reason)
        {
            if (areChosen)
                context.Terminal.Warn($"Skipped: {reason}.");
            return;
        }

        var isChecked = !force && !variable.IsGuess;
        if (isChecked && proposal.Change.After is { } value && variable.Type.Validate(value) is { } problem)
            variable.RefuseIf($"{name}: {problem}; nothing was applied", force: "--force");
        Proposals.Add(proposal);
    }

    private string? WhySkipped(Variable variable)
    {
        if (!variable.IsManaged)
            return variable.WhyUnmanaged;
        var traits = context.Variables.Stack.GetTraits(variable.Name);
        if (traits.IsPrompt && areChosen)
            return null;
        return context.Tracking.WhyLeftAlone(variable.Name);
    }
}
