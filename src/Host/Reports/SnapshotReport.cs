using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>A snapshot's patches, as they are stored and with no regard to the present values.</summary>
internal sealed class SnapshotReport(Terminal terminal, Wording wording, CurrentVariables variables)
{
    public static List<string> Words(Relations relations)
    {
        var words = relations.Families.ConvertAll(family => "family " + family);
        if (relations.Requires.Count > 0)
            words.Add("requires " + string.Join(", ", relations.Requires));
        return words;
    }

    public JsonObject ToJson(List<VariablePatch> patches)
    {
        var json = new JsonObject();
        foreach (var patch in patches)
            json[patch.Name] = PatchJson.Write(Masked(patch));
        return json;
    }

    public void Print(List<VariablePatch> patches)
    {
        foreach (var patch in patches)
        {
            Print(Masked(patch));
            terminal.WriteLine();
        }
    }

    public void Print(Declaration declaration)
    {
        wording.Heading("(=) Declare:", declaration.Name, Colour.Yellow);
        declaration.Clauses.ForEach(clause => wording.Detail("rule", terminal.Show(clause)));
        if (declaration.Description is { } description)
            wording.Detail("description", terminal.Show(description));
        terminal.WriteLine();
    }

    private static string Label(ListEdit edit)
    {
        var action = PatchJson.WordFor(edit.Action);
        var goesToSide = edit.Action != ListAction.Remove && edit.After is null;
        return goesToSide ? $"{action} to {PatchJson.WordFor(edit.Side)}" : action;
    }

    public VariablePatch Masked(VariablePatch stored)
    {
        if (stored.From is not null)
            return stored;
        if (!stored.IsSecret && stored.Patch is Assignment { Value: { } text } && IsOnlyReference(text))
            return stored;
        var variable = variables.GetFor(stored);
        if (stored.Patch is Assignment assignment)
            return stored with { Patch = new Assignment(wording.Masked(variable, assignment.Value)) };

        var edits = ((ListPatch)stored.Patch).Edits;
        var mask = wording.ForEntriesOf(variable, string.Join(stored.Separator, edits.Select(edit => edit.Entry)));
        var masked = edits.Select(edit =>
            edit with
            {
                Entry = mask(edit.Entry),
                After = edit.After is null ? null : mask(edit.After),
            }
        );
        return stored with { Patch = new ListPatch([.. masked]) };
    }

    /// <summary>Such as <c>${API_TOKEN:?hint}</c>, which holds no secret even under a secret's name.</summary>
    private static bool IsOnlyReference(string text)
    {
        if (text is not ['$', '{', .., '}'] || Template.ClosingBrace(text, 2, text.Length) != text.Length - 1)
            return false;
        return text.AsSpan(Template.EndOfName(text, 2, text.Length)) is ['}'] or [':', '?', ..];
    }

    private void Print(VariablePatch stored)
    {
        switch (stored.Patch)
        {
            case Assignment when stored.From is not null:
                wording.Heading("(+) Set:", stored.Name, Colour.Green);
                wording.Detail("from", terminal.Show(stored.From));
                break;
            case Assignment { Value: { } value }:
                wording.Heading("(+) Set:", stored.Name, Colour.Green);
                wording.Detail("value", terminal.Show(value));
                break;
            case ListPatch list:
                wording.Heading("(!) Edit:", stored.Name, Colour.Yellow);
                foreach (var edit in list.Edits)
                {
                    var text = edit.After is null ? edit.Entry : $"{edit.Entry} (after {edit.After})";
                    if (edit.OnlyIfUnset)
                        text = $"{text} (the default, while the list is unset)".TrimStart();
                    wording.Detail(Label(edit), terminal.Show(text));
                }
                break;
            default:
                wording.Heading("(-) Undefine:", stored.Name, Colour.Red);
                break;
        }
    }
}
