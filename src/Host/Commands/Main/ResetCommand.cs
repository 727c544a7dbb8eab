using Cocona;
using Envprobe.Host.Cli;

namespace Envprobe.Host.Commands;

internal sealed class ResetCommand(CommandContext context)
{
    [Command(Description = "Drop the changes that diff shows.")]
    [Usage("ep reset PATH")]
    public void Run([Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null)
    {
        using var transaction = context.Session.Begin();
        foreach (
            var changed in new TrackedVariables(context, variable).Since(
                transaction.Baseline,
                transaction.Environment,
                transaction.State.Sides
            )
        )
            transaction.TakeBack(changed.Change.Name, changed.Change.Before, context.Terminal);
        var names = transaction.Verify().ConvertAll(change => change.Name);
        transaction.Commit("reset");
        context.Terminal.Remark(names.Count == 0 ? "Nothing to reset." : $"Reset {string.Join(", ", names)}.");
    }
}
