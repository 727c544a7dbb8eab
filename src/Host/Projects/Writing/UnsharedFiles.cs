using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// Finds the changes that came from a private part, or from a file which git ignores. Whoever keeps a file out of git means its
/// values too.
/// </summary>
/// <param name="projects">Those here, with their stages.</param>
/// <param name="folders">Those in which the user may have sourced a file by hand.</param>
internal sealed class UnsharedFiles(
    Journal journal,
    List<Project> projects,
    string[] folders,
    Git git,
    FileCache cache,
    CurrentVariables variables
)
{
    private List<Definition> Definitions =>
        field ??= projects
            .FindAll(project => project.State == ProjectState.Allowed)
            .ConvertAll(project => project.ReadDefinition(new DefinitionReader(variables.TypeOf)));

    private List<SourceableFile> Nearby =>
        field ??= [.. folders.Distinct().SelectMany(folder => SourceableFile.In(folder, cache))];

    /// <summary>A file that is sourced with no <c>set -a</c> exports nothing, so its secrets are not among the shell's.</summary>
    private List<(string File, KnownSecrets Secrets)> NearbySecrets =>
        field ??= Nearby.ConvertAll(file =>
            (file.File, variables.SecretsAmong(file.Values.Where(one => variables.ValueOf(one.Key) != one.Value), folders))
        );

    /// <returns>Such a file that a text of the change came from, or may have; null if there is none.</returns>
    public string? OriginOf(Proposal change)
    {
        var entries = journal.HistoryOf(change.Name).Entries.FindAll(entry => entry.Applies);
        var givers = entries.FindAll(entry => Gave(entry.Change, change));
        var kept = entries.FindAll(entry => IsKeptIn(change, entry.Change.After));
        var files = givers.Union(kept).Select(FileThatGave).OfType<string>();
        if (givers.Exists(MayHaveReadAnyFile))
            files = files.Concat(Nearby.Where(file => file.MayGive(change.Name)).Select(file => file.File));
        if (kept.Exists(entry => entry.Owner is { Source.IsProject: true }))
            files = files.Concat(FilesThatBuild(change.Name));
        files = files.Concat(NearbySecrets.Where(one => TextsOf(change).Any(one.Secrets.AreIn)).Select(one => one.File));
        return files.FirstOrDefault(file => projects.Exists(project => project.PrivateFile == file) || git.Ignores(file));
    }

    /// <summary>For a value that has gone to a store, that is still the value.</summary>
    private static IEnumerable<string> TextsOf(Proposal change) => (change.Patch with { From = null }).Texts();

    /// <summary>Whether a new value has the old one in it, as after <c>ep URL=$URL/v2</c>.</summary>
    private static bool IsKeptIn(Proposal change, string? old) =>
        old is not null && change.Patch.Patch is Assignment { Value: { } value } && KnownSecrets.SpansOf(old, value).Count > 0;

    private static bool Gave(Change earlier, Proposal change)
    {
        if (TextsOf(change).Contains(earlier.After))
            return true;
        if (change.Type is not ListType list)
            return false;

        var written = TextsOf(change).SelectMany(list.Parse);
        return list.Parse(earlier.After).Except(list.Parse(earlier.Before)).Intersect(written).Any();
    }

    private string? FileThatGave(Entry entry) =>
        entry.MadeBy is { Source: { Path: { } path, IsProject: false } } layer && !IsActivation(layer) ? path : null;

    /// <summary>A venv is meant for all, though git ignores its script.</summary>
    private bool IsActivation(Layer layer) =>
        layer.Source.Origin == LayerOrigin.Source && journal.VariablesOf(layer).Exists(variables.Heuristics.MarksActivation);

    /// <summary>The journal cannot name the file behind <c>. ./.env</c>, a script that reads another, or a pipe.</summary>
    private bool MayHaveReadAnyFile(Entry entry) =>
        entry.Owner switch
        {
            null => entry.Command is null,
            { Source: { Origin: LayerOrigin.Source, Path: { } path } } layer =>
                !IsActivation(layer) && !SourceableFile.Read(path, cache).IsData,
            var layer => layer.Source is { MovesBaseline: false, Path: null },
        };

    private IEnumerable<string> FilesThatBuild(string name) =>
        Definitions.FindLast(one => one.Has(name))?.InOrderOfEvaluation([name]).Select(statement => statement.File.Path) ?? [];
}
