using System.Text;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Snapshots;

/// <summary>
/// The text of a snapshot in format 2, where <c>${FOLDER}</c> stands for the file's folder, <c>${FOLDER/..}</c> for the one
/// above, <c>${HOME}</c> for the home folder, and <c>$$</c> for a dollar sign.
/// </summary>
/// <param name="folder">The file's folder; null for one among the user's settings, whose place means nothing.</param>
/// <param name="environment">Gives HOME, and in PWD the links through which the user has reached the folder.</param>
internal sealed class PortablePaths(string? folder, IReadOnlyDictionary<string, string> environment)
{
    private const string Folder = "${FOLDER}";
    private const string Home = "${HOME}";
    private const string OneUp = "/..";
    private const string Delimiters = ":;,= \t\n\"'";

    private readonly string? home = environment.GetValueOrDefault("HOME") is ['/', ..] path ? path.TrimEnd('/') : null;

    public string? OwnFolder => folder;

    /// <summary>The longest first, so that a folder in the home folder goes before that.</summary>
    private List<Place> Places =>
        field ??= [.. NamedFolders().SelectMany(SpellingsOf).OrderByDescending(place => place.Path.Length)];

    /// <summary>Text that refers to no folder.</summary>
    public static string Literal(string text) => Escape(text, isLast: true);

    /// <param name="text">As it is stored.</param>
    /// <param name="at">Where a fault is reported.</param>
    public string Expand(string text, JsonNode at)
    {
        var expanded = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            var rest = text.AsSpan(index);
            if (!rest.StartsWith("${"))
            {
                expanded.Append(text[index]);
                index += rest.StartsWith("$$") ? 1 : 0;
                continue;
            }
            var reference = rest[..(rest.IndexOf('}') + 1)].ToString();
            expanded.Append(ValueOf(reference, at));
            index += reference.Length - 1;
        }
        return expanded.ToString();
    }

    /// <summary>The text to store, which <see cref="Expand"/> turns back into this one.</summary>
    public string Contract(string text)
    {
        var contracted = new StringBuilder();
        var copied = 0;
        for (var index = 0; index < text.Length; index++)
        {
            if (text[index] != '/' || Places.Find(place => IsWholePathAt(text, index, place.Path)) is not { } found)
                continue;
            contracted.Append(Escape(text[copied..index], isLast: false)).Append(found.Reference);
            copied = index + found.Path.Length;
            index = copied - 1;
        }
        return contracted.Append(Escape(text[copied..], isLast: true)).ToString();
    }

    /// <summary>Doubles only those dollar signs that could be misread.</summary>
    private static string Escape(string text, bool isLast)
    {
        var escaped = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            var couldJoinNext = index + 1 < text.Length ? text[index + 1] is '$' or '{' : !isLast;
            escaped.Append(text[index], text[index] == '$' && couldJoinNext ? 2 : 1);
        }
        return escaped.ToString();
    }

    /// <summary>Whether a path begins here, alone or after a flag or <c>file://</c>, and has these whole parts.</summary>
    private static bool IsWholePathAt(string text, int index, string path)
    {
        if (!text.AsSpan(index).StartsWith(path))
            return false;
        var before = text.AsSpan(0, index);
        var prefix = before[(before.LastIndexOfAny(Delimiters) + 1)..];
        var isFlag = prefix is ['-', ..] && !prefix.Contains('/');
        if (!prefix.IsEmpty && !isFlag && prefix is not ("//" or "///"))
            return false;

        // After a blank comes either the next word, or more of a folder's name.
        var after = text.AsSpan(index + path.Length);
        return after is [] or ['/' or ':' or ';' or ',' or '"' or '\'' or '\n', ..] or [' ', '-' or '/', ..];
    }

    private string ValueOf(string reference, JsonNode at)
    {
        if (reference == Home)
            return home ?? throw at.Fault($"{Home} is used, and HOME is not set to an absolute path");

        var name = reference.AsSpan().TrimEnd('}');
        var path = folder?.TrimEnd('/');
        while (name.EndsWith(OneUp))
        {
            name = name[..^OneUp.Length];
            path = path is null ? null : ParentOf(path);
        }
        if ($"{name}}}" != Folder)
            throw at.Fault($"only {Folder} and {Home} can follow a dollar sign; write $$ for the sign itself");
        return path ?? throw at.Fault($"{Folder} has no meaning in a snapshot that is stored by name");
    }

    /// <summary>The root is the empty text, as a slash follows it.</summary>
    private static string ParentOf(string path) => path[..Math.Max(path.LastIndexOf('/'), 0)];

    private List<Place> NamedFolders() => [new(folder ?? "", Folder), .. AboveInRepository(), new(home ?? "", Home)];

    /// <summary>The folders up to the git root, which a clone takes along. A repository of dotfiles does not count.</summary>
    private List<Place> AboveInRepository()
    {
        var places = new List<Place>();
        var homeStatus = home is null ? null : FileStatus.Of(home);
        var place = new Place(folder ?? "", Folder);
        while (place.Path.Length > 1 && homeStatus?.IsSameAs(FileStatus.Of(place.Path)) != true)
        {
            if (Files.Exists(place.Path + "/.git"))
                return places;
            place = new Place(ParentOf(place.Path), place.Reference.TrimEnd('}') + OneUp + "}");
            places.Add(place);
        }
        return [];
    }

    private IEnumerable<Place> SpellingsOf(Place place)
    {
        var (path, reference) = place;
        if (path is "" or "/")
            yield break;
        yield return place;
        if (Files.RealPath(path) is { Length: > 1 } real)
            yield return new Place(real, reference);

        var status = FileStatus.Of(path);
        for (var above = environment.GetValueOrDefault("PWD"); above is ['/', _, ..]; above = Path.GetDirectoryName(above))
        {
            if (status?.IsSameAs(FileStatus.Of(above)) == true)
                yield return new Place(above, reference);
        }
    }

    private sealed record Place(string Path, string Reference);
}
