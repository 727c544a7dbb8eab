using Envprobe.Host.Layers;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Evaluation;

/// <summary>Finds all that has to be loaded for one snapshot, in order.</summary>
internal sealed class Requirements(SnapshotReader reader)
{
    /// <summary>
    /// First comes what it requires, and then the snapshot. Last come the loaded snapshots that build on one which was replaced.
    /// </summary>
    /// <param name="load">Has to load each into the journal, as the next step depends on that.</param>
    public void LoadAll(Definition definition, Loading loading, Journal journal, Action<Definition, Loading> load)
    {
        RequireNoCycle(definition.Name, definition.Relations.Requires);
        var earlier = journal.AllLayers.FindAll(layer => layer.IsOn);
        LoadWithRequired(definition, loading, journal, load);
        foreach (var dependent in earlier.FindAll(layer => layer.Source.IsSnapshot && layer.Relations.Requires.Count > 0))
        {
            var givers = dependent.Relations.Requires.SelectMany(journal.Meeting);
            var hasNewGiver = dependent.IsOn && givers.Except(earlier).Any();
            if (!hasNewGiver || reader.TryFilesOf(dependent.Source.PathOrName) is null)
                continue;

            var again = reader.Read(dependent.Source.PathOrName, dependent.Source.Origin);
            var renewal = new Loading { IsRenewal = true, IsOnlyRequired = dependent.IsOnlyRequired };
            if (again.Scripts.Count > 0 || again.Statements.Exists(statement => statement.References.Any()))
                LoadWithRequired(again, renewal, journal, load);
        }
    }

    /// <summary>The snapshots that one requires by name, whether or not they are loaded, and then that one.</summary>
    public List<Definition> WithAllRequired(Definition definition)
    {
        RequireNoCycle(definition.Name, definition.Relations.Requires);
        var required = definition.Relations.Requires.Where(reader.Knows).SelectMany(name => WithAllRequired(reader.Read(name)));
        return [.. required, definition];
    }

    /// <param name="requires">What that snapshot requires, or is about to.</param>
    public void RequireNoCycle(string name, List<string> requires) => RequireNoCycle([name], requires, sound: []);

    private void RequireNoCycle(List<string> chain, List<string> requires, HashSet<string> sound)
    {
        foreach (var name in requires.FindAll(name => !sound.Contains(name)))
        {
            if (chain.Contains(name))
                throw new FailureException(
                    $"the requirements form a cycle: {string.Join(" requires ", [.. chain[chain.IndexOf(name)..], name])}",
                    $"To take out those of one: ep save {Quoting.Posix(chain[^1])} --requires ''"
                );
            RequireNoCycle([.. chain, name], reader.RelationsOf(name).Requires, sound);
            sound.Add(name);
        }
    }

    private void LoadWithRequired(Definition definition, Loading loading, Journal journal, Action<Definition, Loading> load)
    {
        var relations = definition.Relations;
        var place = Succession.For(journal, definition.Source, relations, loading).Place?.Source;
        var asRequired = new Loading { IsOnlyRequired = true, Beneath = place };
        var origin = definition.Source.Origin == LayerOrigin.Startup ? LayerOrigin.Startup : LayerOrigin.Snapshot;
        bool IsUnmetFamily(string name) => journal.Meeting(name).Count == 0 && !reader.Knows(name);
        if (relations.Requires.Find(name => IsUnmetFamily(name) && reader.MembersOf(name).Count == 0) is { } unknown)
            throw new FailureException(
                $"{definition.Name} requires {unknown}, and there is no snapshot or family of that name",
                "'ep list -l' shows those."
            );

        foreach (var name in relations.Requires)
        {
            if (journal.Meeting(name).Count == 0 && reader.Knows(name))
                LoadWithRequired(reader.Read(name, origin), asRequired, journal, load);
        }

        if (relations.Requires.Find(IsUnmetFamily) is { } family)
            throw new FailureException(
                $"{definition.Name} requires a snapshot of the family {family}",
                $"Load one of these before it: {string.Join(", ", reader.MembersOf(family))}"
            );

        // A new shell may have inherited the project, and then gets its start-up snapshot when it leaves that.
        if (origin != LayerOrigin.Startup && !loading.IsRenewal && journal.ProjectWithFamilyOf(relations) is { } project)
            throw new FailureException(
                $"{definition.Name} is of the family {relations.FamilySharedWith(project.Relations)}, "
                    + $"and the project {project.Name} has its own",
                $"Run this outside that project. Or have the project use it: ep project use {Quoting.Posix(definition.Name)}"
            );
        load(definition, loading);
    }
}
