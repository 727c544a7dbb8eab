using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class MoveCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Move an entry of a list, by default to the front.")]
    [Usage("ep move PATH /usr/bin\nep move --at 0 PATH --position -1", Dashes.MayBeValues)]
    public void Run(
        [Argument(Description = "The list."), Suggest(Suggestion.Variables)] string name,
        [Option(ValueName = "N", Description = "The entry of this number, from 0.")] int? at = null,
        [Option(ValueName = "N", Description = "The number that it is to have: 0 is the front, -1 the back.")] int position = 0,
        [Argument(Description = "The entry, or a flag and its argument."), Suggest(Suggestion.PresentEntries)] string[]? entry = null
    )
    {
        var words = entry ?? [];
        UsageException.UnlessAtMostOne("--at and an entry", at is not null, words.Length > 0);
        if (at is null && words.Length == 0)
            throw new UsageException("ENTRY is missing", "See 'ep move --help'.");

        using var transaction = caller.Session.Begin("move " + name);
        var variable = variables.Require(name);
        var list = variable.RequireList("move");
        if (words.Length > 1 && !list.HoldsFlags)
            throw new UsageException($"unexpected argument '{words[1]}'", "The new place goes after --position.");
        var editor = new ListEditor(variable, list, caller.WorkingFolder, terminal);
        transaction.Edit(name, present => editor.Move(present, at ?? editor.NumberOf(present, words), position));
        transaction.Commit();
    }
}
