using Envprobe.Host.Platform;

namespace Envprobe.Host.Layers;

/// <summary>A layer applies without something that it requires.</summary>
internal sealed record UnmetRequirement(string Layer, string Requirement)
{
    public string Sentence => $"{Layer} requires {Requirement}";
}

/// <summary>The rules of families and requirements among the layers of a journal.</summary>
internal static class RelatedLayers
{
    /// <summary>Each layer that applies, and that meets a requirement.</summary>
    public static List<Layer> Meeting(this Journal journal, string requirement) =>
        journal.AllLayers.FindAll(layer => layer.Applies && layer.Meets(requirement));

    /// <summary>The layers that require a snapshot, by its name or by its family.</summary>
    public static List<Layer> Requiring(this Journal journal, LayerSource source, Relations relations) =>
        journal.AllLayers.FindAll(layer =>
            layer.IsOn && layer.Relations.Requires.Exists(requirement => relations.Meets(requirement, source))
        );

    public static List<UnmetRequirement> UnmetRequirements(this Journal journal)
    {
        var unmet = new List<UnmetRequirement>();
        foreach (var layer in journal.AllLayers.FindAll(layer => layer.Applies))
        {
            foreach (var requirement in layer.Relations.Requires)
            {
                var one = new UnmetRequirement(layer.Name, requirement);
                if (journal.Meeting(requirement).Count == 0 && !unmet.Contains(one))
                    unmet.Add(one);
            }
        }

        return unmet;
    }

    /// <param name="earlier">What was unmet before.</param>
    public static List<UnmetRequirement> UnmetSince(this Journal journal, List<UnmetRequirement> earlier) =>
        journal.UnmetRequirements().FindAll(one => !earlier.Contains(one));

    /// <summary>Fails if a command has taken away what a layer still requires.</summary>
    /// <param name="earlier">What was unmet before that command.</param>
    public static void RequireNoMoreUnmetThan(this Journal journal, List<UnmetRequirement> earlier)
    {
        if (journal.UnmetSince(earlier) is [var unmet, ..])
            throw new FailureException(
                $"{unmet.Sentence}, which would not be loaded any more",
                $"Nothing was changed. To go on without it, first run: ep unload {Quoting.Posix(unmet.Layer)}"
            );
    }

    /// <summary>Unloads the layers that came only as requirements, once nothing requires them.</summary>
    public static void UnloadUnneeded(this Journal journal)
    {
        bool IsUnneeded(Layer layer) =>
            layer is { IsOn: true, IsOnlyRequired: true } && journal.Requiring(layer.Source, layer.Relations).Count == 0;
        while (journal.AllLayers.FindAll(IsUnneeded) is [_, ..] unneeded)
            journal.Unload(unneeded);
    }

    /// <returns>The project that gives a member of one of these families; null if none does.</returns>
    public static Layer? ProjectWithFamilyOf(this Journal journal, Relations relations) =>
        relations.IsOfProject || relations.Families.Count == 0
            ? null
            : journal.AllLayers.Find(layer =>
                layer is { IsOn: true, Relations.IsOfProject: true } && layer.Relations.FamilySharedWith(relations) is not null
            );

    /// <summary>Which layers are set aside follows from which projects apply, so undo needs to know nothing of it.</summary>
    /// <returns>The layers for which that has changed.</returns>
    public static List<Layer> SettleFamilies(this Journal journal)
    {
        var changed = journal.AllLayers.FindAll(one => one.IsSetAside != journal.ProjectWithFamilyOf(one.Relations) is not null);
        changed.ForEach(layer => layer.IsSetAside = !layer.IsSetAside);
        return changed;
    }
}
