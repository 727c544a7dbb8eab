using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>A shell's environment, baseline and layers at one moment.</summary>
internal sealed record Moment(
    IReadOnlyDictionary<string, string> Shell,
    IReadOnlyDictionary<string, string> Baseline,
    IReadOnlyList<Layer> Layers
)
{
    public Moment WithoutProjects(Func<string, VariableType> typeOf)
    {
        var (remaining, inShell, inBaseline) = Unloading.Unload(layer => layer.Source.IsProject, Layers, Shell, Baseline, typeOf);
        var (shell, baseline) = (new Dictionary<string, string>(Shell), new Dictionary<string, string>(Baseline));
        inShell.ForEach(change => shell.Assign(change.Name, change.After));
        inBaseline.ForEach(change => baseline.Assign(change.Name, change.After));
        return new Moment(shell, baseline, remaining);
    }
}

/// <summary>
/// What undo needs of a command that ran inside projects. Those come and go outside the history, so by the time of the undo the
/// old values that the command recorded may be those of a project that has gone.
/// </summary>
/// <param name="Before">The projects before the command, from <see cref="Of"/>.</param>
/// <param name="After">Those after it.</param>
/// <param name="Outside">What the command would have done with no project.</param>
internal sealed record ProjectContext(string Before, string After, HistoryEntry Outside)
{
    /// <summary>A text that is the same for as long as the same project layers apply; empty for none.</summary>
    public static string Of(IReadOnlyList<Layer> layers) =>
        string.Concat(layers.Where(layer => layer.Source.IsProject).Select(layer => $"{layer.Number}:{layer.Source.Version};"));

    public static ProjectContext For(HistoryEntry entry, Moment before, Moment after, Func<string, VariableType> typeOf)
    {
        var (from, to) = (before.WithoutProjects(typeOf), after.WithoutProjects(typeOf));
        var outside = entry with
        {
            InShell = Environments.Compare(from.Shell, to.Shell),
            InBaseline = Environments.Compare(from.Baseline, to.Baseline),
            InLayers = entry.InLayers is null ? null : LayerChange.Between(from.Layers, to.Layers),
        };
        return new ProjectContext(Of(before.Layers), Of(after.Layers), outside);
    }

    public static ProjectContext FromJson(JsonObject json) =>
        new(json["before"].AsString(), json["after"].AsString(), HistoryEntry.FromJson(json["outside"].AsObject()));

    public JsonObject ToJson() => new() { ["before"] = Before, ["after"] = After, ["outside"] = Outside.ToJson() };

    public ProjectContext Reversed() => new(After, Before, Outside.Reversed());
}
