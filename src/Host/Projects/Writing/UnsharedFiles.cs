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
        if (IsOfActiveTool(change))
            return null;

        // The user may have typed other values into it, as in `ep API=$BASE/api`. A plain word proves nothing.
        var givers = journal.HistoryOf(change.Name).Entries.FindAll(entry => entry.Applies && Gave(entry.Change, change));
        var isTyped = change.Patch.From is null && givers.Exists(entry => entry.MadeBy is null);
        static bool IsTelling(string value) => KnownSecrets.IsDistinctive(value) && !value.All(char.IsLetter);
        bool IsPart(string name, string? value) =>
            IsKeptIn(change, value) && (name == change.Name || (isTyped && IsTelling(value!)));
        var names = journal.Environment.Where(one => IsPart(one.Key, one.Value)).Select(one => one.Key).Append(change.Name);
        var entries = names.Distinct().ToList().SelectMany(name => journal.HistoryOf(name).Entries);
        var parts = entries.Where(entry => entry.Applies && IsPart(entry.Change.Name, entry.Change.After));
        var files = givers.Union(parts).SelectMany(FilesBehind);
        files = files.Concat(NearbySecrets.Where(one => TextsOf(change).Any(one.Secrets.AreIn)).Select(one => one.File));
        return files.FirstOrDefault(file => projects.Exists(project => project.IsPrivate(file)) || git.Ignores(file));
    }

    /// <summary>For a value that has gone to a store, that is still the value.</summary>
    private static IEnumerable<string> TextsOf(Proposal change) => (change.Patch with { From = null }).Texts();

    /// <summary>Whether a new value has an older one in it.</summary>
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

    private IEnumerable<string> FilesBehind(Entry entry)
    {
        if (entry.Owner is { Source.IsProject: true })
            return FilesThatBuild(entry.Change.Name);

        var nearby = MayHaveReadAnyFile(entry) ? Nearby.FindAll(file => file.MayGive(entry.Change.Name)) : [];
        var files = nearby.Select(file => file.File);
        return entry.MadeBy is { Source.Path: { } path } layer && !IsActivation(layer) ? files.Prepend(path) : files;
    }

    /// <summary>Whether it only names a venv's folder or what lies in that, and so came from activating it.</summary>
    private bool IsOfActiveTool(Proposal change)
    {
        var markers = journal.Environment.Where(one => one.Value is ['/', _, ..] && variables.TraitsOf(one.Key).MarksActivation);
        return markers.Any(marker => TextsOf(change).DefaultIfEmpty("").All(text => Files.IsWithin(text, marker.Value)));
    }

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
        Definitions.FindLast(one => one.Has(name))?.InOrderOfEvaluation([name]).Select(one => one.File.Holder.Path) ?? [];
}
