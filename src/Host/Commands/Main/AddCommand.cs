using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class AddCommand(CommandContext context)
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
        using var transaction = context.Session.Begin();
        var variable = context.Variable(name);
        var list = variable.RequireList("add");
        var editor = new ListEditor(variable, list, context.WorkingFolder, context.Terminal);
        var entries = editor.NewEntries(entry);
        var wasUnset = !transaction.Environment.ContainsKey(name);
        transaction.Edit(name, present => editor.Add(present, entries, position, unique));
        if (position is 0 or -1)
            entries.ForEach(added =>
                transaction.State.Sides.Remember(name, added, position == 0 ? ListSide.Front : ListSide.Back)
            );
        transaction.Commit("add " + name);

        if (wasUnset)
            Cautions.WarnOfHiddenDefault(name, list, context.Terminal);
        entries.ForEach(added => Cautions.RemarkOnUnexpandedHome(added, context.Terminal));
    }
}
