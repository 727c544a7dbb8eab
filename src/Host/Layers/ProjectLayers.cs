using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>Finds the layers of projects in a journal.</summary>
internal static class ProjectLayers
{
    public static Layer? LayerOfProject(this Journal journal, string? folder) =>
        journal.AllLayers.Find(layer => layer.Source.IsProject && layer.Source.Path == folder);

    /// <summary>
    /// The layer that takes what is saved into a project. It counts as up to date if it was so before the save.
    /// </summary>
    /// <param name="before">The project before the save; null for a new one.</param>
    /// <param name="after">The project with what was saved.</param>
    public static Layer LayerForSave(this Journal journal, LayerSource? before, LayerSource after)
    {
        var layer = journal.LayerOfProject(after.Path);
        var isUpToDate = before is null || layer?.Source == before || layer is { IsOn: false };
        // One that the user has unloaded comes back with the saved changes alone, as a save changes no variable.
        var declarations = layer?.Declarations ?? Declarations.None;
        if (layer is { IsOn: false })
            journal.Drop([layer]);
        if (layer is not { IsOn: true })
            layer = journal.AddLayer(after);
        layer.Declarations = declarations;
        layer.Source = isUpToDate ? after : after with { Version = null };
        return layer;
    }
}
