using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>Expands the texts of a patch.</summary>
internal static class PatchTexts
{
    /// <summary>A statement's patch, with values in the place of its references.</summary>
    /// <param name="separator">That of the list, if the statement edits one.</param>
    public static VariablePatch Expand(Statement statement, Func<Template, string> expand, char separator, bool splitsEntries)
    {
        var patch = statement.Stored.WithTexts(text => expand(statement.TemplateOf(text))) with { Separator = separator };
        if (!splitsEntries || patch.Patch is not ListPatch list)
            return patch;
        var edits = list.Edits.Zip(((ListPatch)statement.Stored.Patch).Edits).SelectMany(pair =>
            statement.TemplateOf(pair.Second.Entry).References.Any() ? Split(pair.First, patch.Separator) : [pair.First]
        );
        return patch with { Patch = new ListPatch([.. edits]) };
    }

    /// <summary>A variable may hold several entries, or none. An empty entry would put the current folder on a path.</summary>
    private static IEnumerable<ListEdit> Split(ListEdit edit, char separator)
    {
        string[] entries = separator == ' ' ? [edit.Entry] : edit.Entry.Split(separator);
        return entries.Where(entry => entry.Length > 0).Select(entry => edit with { Entry = entry });
    }
}
