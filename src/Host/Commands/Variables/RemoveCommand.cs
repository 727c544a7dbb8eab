using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class RemoveCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Remove entries from a list.")]
    [Usage(
        "ep -PATH /opt/old/bin\nep remove --at 3 PATH\nep remove --match PATH '*sbin'",
        Dashes.MayBeValues,
        Shortcuts = "ep -NAME ENTRY"
    )]
    public void Run(
        [Argument(Description = "The list."), Suggest(Suggestion.Variables)] string name,
        [Option(Description = "Before NAME: each ENTRY is a pattern."), OnlyFirst] bool match,
        [Option(ValueName = "N", Description = "Before NAME: the entry of this number, from 0."), OnlyFirst] string? at = null,
        [Argument(Description = "What to remove, every copy of it."), Suggest(Suggestion.PresentEntries)] string[]? entry = null
    )
    {
        var words = entry ?? [];
        // Either option may have its value next to it, or after the name.
        if (at is not null && VariableName.IsPortable(at))
            (name, at) = (at, name);
        if (match && words is [var last] && !VariableName.IsPortable(name))
            (name, words) = (last, [name]);
        UsageException.UnlessAtMostOne("--at and entries", at is not null, match || words.Length > 0);
        if (at is null && words.Length == 0)
            throw new UsageException("ENTRY is missing", "See 'ep remove --help'.");
        var number = 0;
        if (at is not null && !int.TryParse(at, out number))
            throw new UsageException("--at must be a whole number", "See 'ep remove --help'.");

        using var transaction = caller.Session.Begin("remove " + name);
        var variable = variables.Require(name);
        var editor = new ListEditor(variable, variable.RequireList("remove"), caller.WorkingFolder, terminal);
        if (at is not null)
            transaction.Edit(name, present => editor.RemoveAt(present, number));
        else
            transaction.Edit(name, present => match ? editor.RemoveMatching(present, words) : editor.Remove(present, words));
        transaction.Commit();
    }
}
