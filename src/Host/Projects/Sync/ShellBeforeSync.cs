using Envprobe.Host.Layers;

namespace Envprobe.Host.Projects;

/// <summary>What a shell had before a plan was applied, so that the difference can be told.</summary>
internal sealed record ShellBeforeSync(List<EarlierLayer> Projects, Dictionary<string, string> Environment, Stage? Stage)
{
    public required List<UnmetRequirement> Unmet { get; init; }

    public required List<Layer> SetAside { get; init; }

    public static ShellBeforeSync Of(Journal journal, Stage? stage)
    {
        var layers = journal.Layers.FindAll(layer => layer.Source.IsProject);
        var projects = layers.ConvertAll(layer => new EarlierLayer(layer, layer.Source, journal.VariablesOf(layer)));
        return new ShellBeforeSync(projects, new Dictionary<string, string>(journal.Environment), stage)
        {
            Unmet = journal.UnmetRequirements(),
            SetAside = journal.AllLayers.FindAll(layer => layer.IsSetAside),
        };
    }

    public EarlierLayer? LayerOf(string? folder) => Projects.Find(one => one.Source.Path == folder);
}

/// <param name="Layer">The plan changes it, but not the other two.</param>
internal sealed record EarlierLayer(Layer Layer, LayerSource Source, List<string> Variables);
