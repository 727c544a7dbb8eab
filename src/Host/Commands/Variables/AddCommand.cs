using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class AddCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Add entries to a list.")]
    [Usage(
        "ep +PATH ./bin\nep add --position 1 PATH /opt/bin",
        Dashes.MayBeValues,
        Shortcuts = "ep +NAME ENTRY (front), or ep NAME+ ENTRY (back)"
    )]
    public void Run(
        [Argument(Description = "The list."), Suggest(Suggestion.Variables)] string name,
        [Argument(Description = "What to add, in this order. Paths are made absolute."), Suggest(Suggestion.NewEntries)]
            string[] entry,
        [Option(Description = "Move an entry that is already there, instead of repeating it.")] bool unique,
        [Option(
            ValueName = "N",
            Description = "Add in front of entry N: 0 is the front (default), -1 appends, -2 is the last but one."
        )]
            int position = 0
    )
    {
        using var transaction = caller.Session.Begin("add " + name);
        var variable = variables.Require(name);
        var list = variable.RequireList("add");
        var editor = new ListEditor(variable, list, caller.WorkingFolder, terminal);
        var entries = editor.NewEntries(entry);
        var wasUnset = !transaction.Environment.ContainsKey(name);
        transaction.Edit(name, present => editor.Add(present, entries, position, unique));
        variable.CheckDeclared(transaction.Environment[name], transaction.Environment);
        if (position is 0 or -1)
        {
            var side = position == 0 ? ListSide.Front : ListSide.Back;
            entries.ForEach(added => transaction.State.Sides.Remember(name, added, side));
        }
        transaction.Commit();

        if (wasUnset)
            Cautions.WarnOfHiddenDefault(name, list, terminal);
        entries.ForEach(added => Cautions.RemarkOnUnexpandedHome(added, terminal));
    }
}
