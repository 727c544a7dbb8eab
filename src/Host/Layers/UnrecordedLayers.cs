using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>For a layer that the shell has inherited by name alone. Nothing tells what was there before it.</summary>
internal static class UnrecordedLayers
{
    /// <summary>Takes what some patches add out of the first values.</summary>
    public static void TakeOut(Journal journal, List<VariablePatch> patches)
    {
        foreach (var patch in patches)
        {
            var history = journal.HistoryOf(patch.Name);
            var change = new Change(patch.Name, history.FirstValue, Without(patch, history.FirstValue, history.Type));
            history.Entries.Insert(0, journal.Undo.SwitchOn(new Entry(change, time: 0) { IsInherited = true }));
            journal.Replay(history);
        }
    }

    private static string? Without(VariablePatch patch, string? value, VariableType type)
    {
        if (patch.From is not null)
            return null;
        if (value is null || patch.Patch is not ListPatch list)
            return value == (patch.Patch as Assignment)?.Value ? null : value;
        var additions = list.Edits.Where(edit => edit.Action == ListAction.Add);
        var removals = additions.Select(edit => new ListEdit(ListAction.Remove, edit.Entry));
        var rest = (patch with { Patch = new ListPatch([.. removals]) }).Apply(type, value);
        return rest == "" && value != "" ? null : rest;
    }
}
