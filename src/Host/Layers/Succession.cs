namespace Envprobe.Host.Layers;

/// <summary>How a snapshot comes to be loaded. With none of these, the user has named it whole.</summary>
internal sealed record Loading
{
    public static readonly Loading Named = new();

    /// <inheritdoc cref="Layer.IsOnlyRequired"/>
    public bool IsOnlyRequired { get; init; }

    /// <summary>Whether only some of its variables are loaded, so that its earlier layers stay.</summary>
    public bool IsPartial { get; init; }

    /// <summary>Whether it is loaded already, and has to be worked out again where it lies.</summary>
    public bool IsRenewal { get; init; }

    /// <summary>For a requirement: the layer in whose place the one that requires it will lie. It is null for the top.</summary>
    public LayerSource? Beneath { get; init; }
}

/// <summary>What becomes of a journal's layers when one more is loaded.</summary>
/// <param name="Going">The others of its family, and its own earlier layers if those are out of date.</param>
/// <param name="Place">The layer that it goes right beneath; null for the top.</param>
internal sealed record Succession(List<Layer> Going, Layer? Place)
{
    public static Succession For(Journal journal, LayerSource source, Relations relations, Loading loading)
    {
        if (!source.IsSnapshot)
            return new Succession([], Place: null);

        var others = journal.AllLayers.FindAll(layer => layer.IsOn && !layer.Relations.IsOfProject);
        var own = others.FindAll(layer => layer.Source.IsSameSnapshotAs(source));
        var rivals = others.FindAll(layer => !own.Contains(layer) && layer.Relations.FamilySharedWith(relations) is not null);

        // What others require has to stay beneath them.
        var staysInPlace = !loading.IsPartial && (loading.IsRenewal || journal.Requiring(source, relations).Count > 0);
        var goingOwn = own.FindAll(layer => staysInPlace || (!loading.IsPartial && layer.Source.IsOlderThan(source.Version)));
        var place = rivals.LastOrDefault() ?? (staysInPlace ? own.LastOrDefault() : null);
        return new Succession([.. goingOwn, .. rivals], place ?? others.FindLast(layer => layer.Source == loading.Beneath));
    }

    public bool ChangesLayers => Going.Count > 0 || Place is not null;

    /// <summary>Whether an entry will lie beneath the new layer.</summary>
    public bool LeavesBeneath(Entry entry) =>
        (Place is null || entry.Time < Place.Number) && (entry.Owner is null || !Going.Contains(entry.Owner));
}
