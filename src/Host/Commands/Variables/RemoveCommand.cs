using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class RemoveCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Remove entries from a list.")]
    [Usage("ep -PATH /opt/old/bin", Dashes.MayBeValues, Shortcuts = "ep -NAME ENTRY")]
    public void Run(
        [Argument(Description = "The list."), Suggest(Suggestion.Variables)] string name,
        [Argument(Description = "What to remove, every copy of it."), Suggest(Suggestion.PresentEntries)] string[] entry
    )
    {
        using var transaction = caller.Session.Begin();
        var variable = variables.Require(name);
        var editor = new ListEditor(variable, variable.RequireList("remove"), caller.WorkingFolder, terminal);
        transaction.Edit(name, present => editor.Remove(present, entry));
        transaction.Commit("remove " + name);
    }
}
