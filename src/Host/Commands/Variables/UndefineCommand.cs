using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class UndefineCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Undefine a variable.")]
    [Usage("ep ^PAGER", Shortcuts = "ep ^NAME")]
    public void Run([Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name)
    {
        using var transaction = caller.Session.Begin("undefine " + name);
        transaction.Set(variables.Require(name).Name, null);
        transaction.Commit();
        if (caller.Session.Rules.HasUnexported(name))
            terminal.Remark($"{name} is not exported, so the shell keeps it. Its own command for that removes it.");
    }
}
