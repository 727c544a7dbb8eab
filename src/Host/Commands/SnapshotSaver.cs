using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>What a save says of the snapshot itself. Null leaves a thing as it is.</summary>
internal sealed record SnapshotFacts(string? Description, string? Family, List<string>? Requires, bool IsPortable)
{
    public bool AreAny => Description is not null || Family is not null || Requires is not null || IsPortable;

    public void WriteTo(SnapshotEditor editor)
    {
        if (Description is not null)
            editor.Describe(Description);
        editor.Relate(Family, Requires);
        if (IsPortable)
            editor.MakePathsPortable();
    }
}

/// <summary>Writes a snapshot, and hands the saved changes of the shell to its layer.</summary>
internal sealed class SnapshotSaver(
    Caller caller,
    SnapshotStore snapshots,
    SnapshotReader reader,
    Requirements requirements,
    Terminal terminal
)
{
    /// <summary>The version of a layer that has less than its file says.</summary>
    private const string Incomplete = "incomplete";

    public void RequireSound(string snapshot, SnapshotFacts facts)
    {
        var names = (facts.Requires ?? []).Append(facts.Family is "" ? null : facts.Family).OfType<string>();
        if (names.FirstOrDefault(name => !SnapshotStore.IsValidName(name)) is { } odd)
            throw new UsageException($"'{odd}' cannot be the name of a snapshot or family", "Names look like 'gcc/13'.");
        requirements.RequireNoCycle(snapshot, facts.Requires ?? []);
    }

    /// <param name="moved">The references to secrets that it held in clear.</param>
    /// <param name="forFileAlone">What the shell does not get until it loads the snapshot.</param>
    public void Save(
        LayerSource source,
        List<Proposal> changes,
        List<Proposal> moved,
        List<VariablePatch> forFileAlone,
        SnapshotFacts facts
    )
    {
        using var transaction = caller.Session.Begin(command: null);
        var journal = transaction.Journal;
        transaction.State.Secrets.Remember(moved.Select(one => one.Patch));
        if (changes.Count > 0)
            transaction.Save(journal.AddLayer(source), changes);

        var own = journal.AllLayers.FindAll(layer => layer.Source.IsSameSnapshotAs(source));
        var earlier = reader.TryFilesOf(source.Name);
        var upToDate = own.FindAll(layer => forFileAlone.Count == 0 && !layer.Source.IsOlderThan(earlier?.Version));
        var relations = RelationsWith(facts, earlier?.Parts ?? []);
        var rival = journal.Layers.Except(own).FirstOrDefault(one => one.Relations.FamilySharedWith(relations) is not null);

        // A save changes no variable, so it neither replaces another of the family nor is set aside.
        var wouldBeSetAside = journal.ProjectWithFamilyOf(relations) is not null;
        upToDate.RemoveAll(layer => wouldBeSetAside && !layer.IsSetAside);
        foreach (var layer in own)
        {
            if (!wouldBeSetAside)
                layer.Relations = relations;
            if (!upToDate.Contains(layer))
                layer.Source = layer.Source with { Version = Incomplete };
        }

        transaction.Commit(first: () =>
        {
            snapshots.Save(source.Name, editor =>
            {
                editor.Merge([.. changes, .. moved]);
                editor.Edit(dropped: [], forFileAlone);
                facts.WriteTo(editor);
            });
            var version = own.Count == 0 ? null : reader.TryFilesOf(source.Name)?.Version;
            foreach (var layer in upToDate)
                layer.Source = layer.Source with { Version = version };
        });

        if (rival is { Relations.IsOfProject: false } && own.Exists(layer => layer.IsOn))
            terminal.Tell($"{rival.Name} is of the same family, and still applies. To replace it: ep load {source.Name}");
        foreach (var name in (facts.Requires ?? []).Where(name => !reader.Knows(name) && reader.MembersOf(name).Count == 0))
            terminal.Warn($"There is no snapshot or family {name} yet, so {source.Name} cannot be loaded.");
    }

    /// <param name="parts">Those of the snapshot before the save. Its own file is the one that none includes.</param>
    private static Relations RelationsWith(SnapshotFacts facts, List<SnapshotPart> parts)
    {
        var file = parts.Find(part => !part.IsIncluded);
        var saved = new SnapshotPart(path: "", content: [], json: null)
        {
            Family = facts.Family is "" ? null : facts.Family ?? file?.Family,
            Requires = facts.Requires ?? file?.Requires ?? [],
        };
        return Definition.RelationsOf([.. parts.FindAll(part => part.IsIncluded), saved]);
    }
}
