using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ShowCommand(CommandContext context)
{
    [Command(Description = "Print a snapshot.")]
    [Usage("ep show clang")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal
    )
    {
        var wording = new Wording(context.Terminal, reveal);
        var patches = context.Snapshots.Read(snapshot).ConvertAll(patch => Masked(patch, wording));
        if (!json)
        {
            patches.ForEach(patch => Print(patch, wording));
            return;
        }

        var variables = new JsonObject();
        patches.ForEach(patch => variables[patch.Name] = PatchJson.Write(patch));
        context.Terminal.Write(JsonWriter.Write(new JsonObject { ["name"] = snapshot, ["variables"] = variables }));
    }

    private VariablePatch Masked(VariablePatch stored, Wording wording)
    {
        var variable = context.Variables.Resolve(stored.Name, context.Environment);
        if (stored.Patch is Assignment assignment)
            return stored with { Patch = new Assignment(wording.Masked(variable, assignment.Value)) };

        var edits = ((ListPatch)stored.Patch).Edits;
        var whole = string.Join(stored.Separator, edits.Select(edit => edit.Entry));
        var masked = edits.Select(edit => edit with
        {
            Entry = wording.MaskedEntry(variable, edit.Entry, whole)!,
            After = wording.MaskedEntry(variable, edit.After, whole),
        });
        return stored with { Patch = new ListPatch([.. masked]) };
    }

    private void Print(VariablePatch stored, Wording wording)
    {
        switch (stored.Patch)
        {
            case Assignment { Value: { } value }:
                wording.Heading("(+) Set:", stored.Name, Colour.Green);
                wording.Detail("value", context.Terminal.Show(value));
                break;
            case ListPatch list:
                wording.Heading("(!) Edit:", stored.Name, Colour.Yellow);
                foreach (var edit in list.Edits)
                    wording.Detail(
                        Label(edit),
                        context.Terminal.Show(edit.After is null ? edit.Entry : $"{edit.Entry} (after {edit.After})")
                    );
                break;
            default:
                wording.Heading("(-) Undefine:", stored.Name, Colour.Red);
                break;
        }
        context.Terminal.WriteLine();
    }

    private static string Label(ListEdit edit) =>
        edit.Action == ListAction.Remove
            ? "remove"
            : (edit.Action == ListAction.Add ? "add" : "move")
                + (
                    edit.After is not null ? ""
                    : edit.Side == ListSide.Front ? " to front"
                    : " to back"
                );
}
