using Envprobe.Host.Layers;

namespace Envprobe.Host.Sessions;

/// <summary>Tells a shell's prompt and children of its layers. These changes never enter the history.</summary>
internal static class Announcing
{
    private const int RecordsBetweenSweeps = 16;

    /// <summary>Writes the record of the layers.</summary>
    /// <returns>The changes to the variables that name them.</returns>
    public static List<Change> Layers(
        SessionState state,
        IReadOnlyList<Layer> earlier,
        SessionFolder folder,
        IReadOnlyDictionary<string, string> environment
    )
    {
        var records = new LayerRecords(folder.Path);
        var record = state.Layers.Count == 0 ? null : records.Write(state.Layers, state.Records, state.Secrets.Has);
        // A sweep looks at every process, so it is not done each time, and least of all at each cd.
        var hasUnloadedAll = record is null && earlier.Any(layer => !layer.Source.IsProject);
        if (hasUnloadedAll || state.Records % RecordsBetweenSweeps == 0)
            records.Sweep(inUse: record);
        state.Records++;

        List<Change> changes =
        [
            ChangeTo(LayerRecords.NamesVariable, LayerRecords.NamesOf(state.Layers)),
            // No shell can be relied on to hold a path that is not text.
            ChangeTo(LayerRecords.RecordVariable, record is not null && RawText.IsUnicode(record) ? record : null),
        ];
        return changes.FindAll(change => change.Before != change.After);

        Change ChangeTo(string name, string? value) => new(name, environment.GetValueOrDefault(name), value);
    }
}
