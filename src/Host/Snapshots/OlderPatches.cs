using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Envprobe 2.0 and the Python tool stored every new value of a list of paths as entries to add at its front.</summary>
internal static class OlderPatches
{
    /// <summary>Reads such a patch as what the value meant.</summary>
    public static VariablePatch Corrected(VariablePatch stored, VariableType type)
    {
        if (stored.Patch is not ListPatch patch || type is not ListType { HoldsPaths: true } list)
            return stored;
        if (!patch.Edits.All(edit => edit is { Action: ListAction.Add, Side: ListSide.Front, After: null }))
            return stored;

        var entries = patch.Edits.Select(edit => edit.Entry).ToList();
        var value = string.Join(stored.Separator, entries);
        if (ListEvidence.Contradicts(list, value))
            return stored with { Patch = new Assignment(value) };
        if (list.Traits.EmptyEntryMeansDefault)
            return stored;
        return stored with { Patch = EmptyEntryMarker.AroundMarker(list, entries) ?? patch };
    }
}
