using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>What has to happen to a shell's project layers, for them to be those of the folder that it is in.</summary>
/// <param name="Going">The layers to drop.</param>
/// <param name="Coming">The projects to apply, each in the place of its layer if that stays.</param>
internal sealed record ProjectPlan(List<Layer> Going, List<LayerSource> Coming)
{
    /// <param name="journal">The shell's.</param>
    /// <param name="allowed">The projects that may apply here, the outermost first.</param>
    /// <param name="changed">The folder of one that is to be applied again, even if the user has unloaded it.</param>
    /// <param name="anew">Whether all are taken out and put on top again.</param>
    public static ProjectPlan For(Journal journal, List<LayerSource> allowed, string? changed = null, bool anew = false)
    {
        var layers = journal.AllLayers.FindAll(layer => layer.Source.IsProject);
        bool StaysUnloaded(Layer layer) =>
            !layer.IsOn && !anew && layer.Source.Path != changed && allowed.Exists(project => project.Path == layer.Source.Path);
        var unloaded = layers.FindAll(StaysUnloaded);
        var wanted = allowed.FindAll(project => !unloaded.Exists(layer => layer.Source.Path == project.Path));
        var applied = layers.FindAll(layer => layer.IsOn);

        // An inner project has to stay above an outer one, so all after the first difference are applied anew.
        var staying = applied.Zip(wanted).TakeWhile(pair => !anew && pair.First.Source.Path == pair.Second.Path).Count();
        var outdated = wanted[..staying].Where((project, index) => project.Path == changed || project != applied[index].Source);
        return new ProjectPlan([.. layers.Except(applied[..staying]).Except(unloaded)], [.. outdated, .. wanted[staying..]]);
    }

    public static Layer? LayerOf(string? folder, Journal journal) =>
        journal.AllLayers.Find(layer => layer.Source.IsProject && layer.Source.Path == folder);

    /// <summary>Applies a project that is coming.</summary>
    public static Layer Apply(Journal journal, LayerSource project, List<VariablePatch> patches, string[]? only = null)
    {
        var layer = LayerOf(project.Path, journal) ?? journal.AddLayer(project);
        journal.Replace(layer, project, patches, only);
        return layer;
    }

    /// <summary>
    /// The layer that takes what is saved into a project. It counts as up to date if it was so before the save.
    /// </summary>
    /// <param name="journal">The shell's.</param>
    /// <param name="before">The project before the save; null for a new one.</param>
    /// <param name="after">The project with what was saved.</param>
    public static Layer LayerForSave(Journal journal, LayerSource? before, LayerSource after)
    {
        var layer = LayerOf(after.Path, journal);
        var isUpToDate = before is null || layer?.Source == before || layer is { IsOn: false };
        // One that the user has unloaded comes back with the saved changes alone, as a save changes no variable.
        if (layer is { IsOn: false })
            journal.Drop([layer]);
        if (layer is not { IsOn: true })
            layer = journal.AddLayer(after);
        layer.Source = isUpToDate ? after : after with { Version = null };
        return layer;
    }
}
