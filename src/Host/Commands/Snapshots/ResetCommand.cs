using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ResetCommand(Caller caller, CurrentVariables variables, UnsavedChanges unsaved, Terminal terminal)
{
    [Command(Description = "Drop the changes that diff shows.")]
    [Usage("ep reset PATH")]
    public void Run([Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null)
    {
        using var transaction = caller.Session.Begin("reset");
        foreach (var changed in unsaved.In(transaction, only: variable))
            transaction.Journal.Reset(changed.Name);
        var names = transaction.Verify().ConvertAll(change => change.Name);
        var untouched = Environments.Compare(transaction.Journal.Baseline(), transaction.Environment);
        var records = untouched.Find(change => variables.TraitsOf(change.Name).IsBookkeeping);
        transaction.Commit();

        terminal.Remark(names.Count == 0 ? "Nothing to reset." : $"Reset {string.Join(", ", names)}.");
        if (names.Count > 0 && records is not null)
            terminal.Remark(
                $"The tool that keeps {records.Name} does not know of this. Use its own commands to unload or reload."
            );
    }
}
