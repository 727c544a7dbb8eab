using Envprobe.Host.Layers;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// Finds the changes that came from a private part, or from a file which git ignores. Whoever keeps a file out of git means its
/// values too.
/// </summary>
/// <param name="journal">The shell's.</param>
/// <param name="projects">Those here, with their stages.</param>
/// <param name="folders">Those in which the user may have sourced a .env by hand.</param>
/// <param name="git">Is asked.</param>
/// <param name="variables">The shell's.</param>
internal sealed class UnsharedFiles(
    Journal journal,
    List<Project> projects,
    string[] folders,
    Git git,
    CurrentVariables variables
)
{
    private readonly SpelledValues spelled = new();
    private readonly DefinitionReader reader = new(variables.TypeOf, terminal: null);

    private List<Definition> Definitions =>
        field ??= [.. projects.Where(one => one.State == ProjectState.Allowed).Select(one => one.ReadDefinition(reader))];

    private List<SpelledValue> Nearby => field ??= [.. folders.Distinct().SelectMany(spelled.InFolder)];

    private List<(string File, KnownSecrets Secrets)> NearbySecrets =>
        field ??= [.. Nearby.GroupBy(value => value.File, (file, values) => (file, SecretsAmong(values)))];

    /// <returns>Such a file that a text of the change came from; null if there is none.</returns>
    public string? OriginOf(Proposal change)
    {
        var entries = journal.HistoryOf(change.Name).Entries.FindAll(entry => entry.Applies);
        var givers = entries.FindAll(entry => Gave(entry.Change, change));
        var kept = entries.FindAll(entry => IsKeptIn(change, entry.Change.After));
        var files = givers.Union(kept).Select(FileThatGave).OfType<string>();
        if (givers.Exists(MayHaveReadAnyFile))
            files = files.Concat(Nearby.Where(value => Spells(value, change.Change)).Select(value => value.File));
        if (kept.Exists(entry => entry.Owner is { Source.IsProject: true }))
            files = files.Concat(FilesThatBuild(change.Name));
        files = files.Concat(NearbySecrets.Where(one => change.Patch.Texts().Any(one.Secrets.AreIn)).Select(one => one.File));
        return files.FirstOrDefault(file => projects.Exists(project => project.PrivateFile == file) || git.Ignores(file));
    }

    private static bool Spells(SpelledValue value, Change change) => value.Name == change.Name && value.Text == change.After;

    /// <summary>Whether a new value has the old one in it, as after <c>ep URL=$URL/v2</c>.</summary>
    private static bool IsKeptIn(Proposal change, string? old) =>
        old is not null && change.Patch.Patch is Assignment { Value: { } value } && KnownSecrets.SpansOf(old, value).Count > 0;

    private static bool Gave(Change earlier, Proposal change)
    {
        if (change.Patch.Texts().Contains(earlier.After))
            return true;
        if (change.Type is not ListType list)
            return false;

        var written = change.Patch.Texts().SelectMany(list.Parse);
        return list.Parse(earlier.After).Except(list.Parse(earlier.Before)).Intersect(written).Any();
    }

    /// <summary>
    /// What a script works out, as a venv's does, is meant for all, though git ignores the script. What it spells out is not.
    /// </summary>
    private string? FileThatGave(Entry entry)
    {
        if (entry.MadeBy?.Source is not { Path: { } path, IsProject: false } source)
            return null;

        var name = Path.GetFileName(path);
        if (source.Origin != LayerOrigin.Source || SpelledValues.IsNameOfDotenv(name))
            return path;
        var isActivation = name.StartsWith("activate", StringComparison.OrdinalIgnoreCase);
        return !isActivation && IsSpelledIn(path, entry.Change) ? path : null;
    }

    private bool IsSpelledIn(string path, Change change) => spelled.InFile(path).Exists(value => Spells(value, change));

    /// <summary>The journal cannot name the file behind <c>. ./.env</c>, a script that reads another, or a pipe.</summary>
    private bool MayHaveReadAnyFile(Entry entry)
    {
        if (entry.Owner is null)
            return entry.Command is null;
        if (entry.Owner.Source.MovesBaseline || FileThatGave(entry) is not null)
            return false;
        return entry.Owner.Source.Path is not { } script || !IsSpelledIn(script, entry.Change);
    }

    /// <summary>A file that is sourced with no <c>set -a</c> exports nothing, so its secrets are not among the shell's.</summary>
    private KnownSecrets SecretsAmong(IEnumerable<SpelledValue> values)
    {
        var unexported = values
            .Where(value => variables.ValueOf(value.Name) != value.Text)
            .Select(value => new ShellValue(value.Name, value.Text, IsSecret: false));
        return new KnownSecrets(
            () => KnownSecrets.WithoutFolderNames([.. unexported], folders),
            value => variables.GetFor(value.Name, value.Text).Type.IsSecret
        );
    }

    private IEnumerable<string> FilesThatBuild(string name) =>
        Definitions.FindLast(one => one.Has(name))?.InOrderOfEvaluation([name]).Select(statement => statement.File.Path) ?? [];
}
