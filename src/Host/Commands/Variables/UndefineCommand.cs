using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class UndefineCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Take variables out of this shell.")]
    [Usage("ep unset PAGER", Shortcuts = "ep ^NAME")]
    public void Run([Argument(Description = "The variables."), Suggest(Suggestion.Variables)] string[] name)
    {
        using var transaction = caller.Session.Begin("undefine " + string.Join(' ', name));
        Array.ForEach(name, one => transaction.Set(variables.Require(one).Name, null));
        transaction.Commit();
        foreach (var unexported in name.Where(caller.Session.Rules.HasUnexported))
            terminal.Remark($"{unexported} is not exported, so the shell keeps it. Its own command for that removes it.");
    }
}
