using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>What has to happen to a journal, for its projects to be those of some folder.</summary>
/// <param name="Staying">The folders of the projects whose layers keep their places. All others go.</param>
internal sealed record ProjectPlan(Occasion Occasion, List<string?> Staying)
{
    /// <summary>The projects that are applied, or applied again, the outermost first.</summary>
    public List<ComingProject> Coming { get; } = [];

    /// <summary>The warnings about their files and values.</summary>
    public Notes Notes { get; } = new();

    public void Add(ComingProject inner)
    {
        for (var index = 0; index < Coming.Count && inner.Layer is not null; index++)
            Coming[index] = Coming[index] with { Layer = Coming[index].Layer?.SettledBy(inner.Layer.HasLastWordOn) };
        Coming.Add(inner);
    }

    public List<Layer> GoingFrom(Journal journal) =>
        journal.AllLayers.FindAll(one => Occasion.TakesOut(one) || (one.Source.IsProject && !Staying.Contains(one.Source.Path)));

    public void ApplyTo(Transaction transaction)
    {
        var journal = transaction.Journal;
        if (Occasion is ProjectSaved save)
            transaction.Save(save.LayerIn(journal), save.Saved);
        transaction.HasDeclaredSecrets = Coming.Exists(project => DeclaresNewSecrets(project, journal));
        journal.Drop(GoingFrom(journal));
        Coming.ForEach(project => project.ApplyTo(journal, transaction.Admit(project.Proposals)));
        transaction.HasSyncedProjects = true;
    }

    /// <summary>After a pull that had to be allowed, there is no layer to compare with.</summary>
    private bool DeclaresNewSecrets(ComingProject coming, Journal journal)
    {
        var layer = journal.LayerOfProject(coming.Project.Folder);
        var secrets = coming.Layer?.Declarations.SecretNames ?? [];
        return secrets.Exists(name => layer is null ? Occasion is ProjectEdited : !layer.Declarations.IsSecret(name));
    }
}

/// <param name="Layer">What it comes to; null if it cannot apply.</param>
/// <param name="Only">The variables to apply again; null for all.</param>
internal sealed record ComingProject(
    Project Project,
    EvaluatedLayer? Layer,
    FailureException? Fault = null,
    List<string>? Only = null
)
{
    public List<Proposal> Proposals => Layer?.Proposals.FindAll(proposal => Only?.Contains(proposal.Name) != false) ?? [];

    /// <param name="journal">Gets it, in the place of the project's layer if it has one.</param>
    /// <param name="proposals">Those of its changes that the shell can hold.</param>
    public void ApplyTo(Journal journal, List<Proposal> proposals)
    {
        var layer = journal.LayerOfProject(Project.Folder);
        if (Layer is null)
        {
            journal.Drop(layer is null ? [] : [layer]);
            return;
        }

        var patches = proposals.ConvertAll(proposal => proposal.Patch);
        // A parent may have applied the project, and the record of that be gone.
        if (journal.Layers.FindAll(IsKnownByNameAlone) is [_, ..] byName)
        {
            journal.Drop(byName);
            UnrecordedLayers.TakeOut(journal, patches);
        }

        layer ??= journal.AddLayer(Layer.Source);
        layer.Watches = Layer.Watches;
        layer.Declarations = Layer.Declarations;
        layer.Relations = Layer.Relations;
        journal.Replace(layer, Layer.Source, patches, Only);
        // A script may have read any variable. Only one that has a history can change beneath it.
        LayerInputs.Note(layer, Project.RunsScripts ? [.. Layer.Reads.Union(journal.Histories.Keys)] : Layer.Reads, journal);
    }

    private bool IsKnownByNameAlone(Layer layer) =>
        layer.Source.Origin == LayerOrigin.Unknown
        && (layer.Name == Project.Name || layer.Name.StartsWith(Project.Name + "[", StringComparison.Ordinal));
}
