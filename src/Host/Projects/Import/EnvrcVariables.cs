using System.Runtime.CompilerServices;
using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>One assignment of an .envrc.</summary>
/// <param name="value">Null to unset it.</param>
internal sealed class Assigned(string name, Template? value, int line)
{
    public string Name => name;

    public Template? Value => value;

    public int Line => line;
}

/// <summary>
/// The variables of an .envrc, line by line. In a script a reference means the value so far, and in a project the value that
/// wins. So a reference stays one only where the two agree, and is otherwise replaced by the text that it meant.
/// </summary>
internal sealed class EnvrcVariables
{
    private const int MostPieces = 10_000;

    /// <summary>bash and direnv's library set these without exporting them, or change them as they go.</summary>
    private static readonly string[] OfTheShell =
    [
        "_", "RANDOM", "SRANDOM", "UID", "EUID", "GROUPS", "PPID", "HOSTNAME", "HOSTTYPE", "OSTYPE", "MACHTYPE", "SECONDS",
        "LINENO", "EPOCHSECONDS", "EPOCHREALTIME", "OLDPWD", "SHLVL", "IFS", "FUNCNAME", "REPLY", "FOLDER",
    ];

    private readonly Dictionary<string, Assigned> latest = [];

    // Every shell has these exported already.
    private readonly HashSet<string> exported = ["PATH", "HOME"];

    private int pieces;

    /// <summary>Whether an unset variable is an error, and not empty text.</summary>
    public bool IsStrict { get; set; }

    public List<Assigned> All { get; } = [];

    /// <summary>The texts that have been written out in the place of a reference.</summary>
    public List<CopiedText> Copies { get; } = [];

    /// <summary>The last assignment of each variable that reaches the environment.</summary>
    public List<Assigned> Winning => All.FindAll(Wins);

    /// <summary>The variables that are assigned, but neither exported nor used.</summary>
    public IEnumerable<string> Unused =>
        latest.Values.Where(one => !Wins(one)).Select(one => one.Name).Except(All.SelectMany(one => NamesReadBy(one.Value)));

    /// <summary>The variables that the file adds to as lists, with no colon where there are no old entries.</summary>
    public HashSet<string> Lists { get; } = [];

    /// <summary>The variables that a bound word refers to itself, whether the file has set them or not.</summary>
    public static IEnumerable<string> NamesReadBy(Template? bound) =>
        (bound?.Pieces ?? [])
            .Select(piece => piece is Earlier earlier ? earlier.Reference : piece)
            .OfType<Reference>()
            .SelectMany(reference => NamesReadBy(reference.Default).Prepend(reference.Name));

    public bool Wins(Assigned one) => latest[one.Name] == one && (one.Value is null || exported.Contains(one.Name));

    public bool Has(string name) => latest.ContainsKey(name);

    public void Export(string name) => exported.Add(name);

    /// <param name="value">From <see cref="Bind(Template, string)"/>; null to unset it.</param>
    public void Assign(string name, Template? value, int line)
    {
        if (name == "PWD" || (OfTheShell.Contains(name) && name is not ("FOLDER" or "HOSTNAME")))
            throw new NeedsShellException();
        if (value is not null && latest.GetValueOrDefault(name) is { Value: null } && !exported.Contains(name))
            throw new NeedsShellException();

        All.Add(latest[name] = new Assigned(name, value, line));
        if (value is null)
            exported.Remove(name);
    }

    /// <summary>Puts entries at the front of a list, as <c>path_add</c> does.</summary>
    public void Prepend(string name, List<Template> paths, int line)
    {
        var entries = paths.SelectMany(path => Absolute(Bind(path, name)).Pieces.Append(new Literal(":"))).ToList();
        var isEmpty = latest.GetValueOrDefault(name) is { Value: null or { Pieces: [] } };
        Export(name);
        Assign(name, Template.Joined(isEmpty ? entries[..^1] : [.. entries, .. Bind(new OldEntries(name), name)]), line);
    }

    /// <summary>Ties a word's references to the values that they mean on this line.</summary>
    public Template Bind(Template word, string target) => Template.Joined(word.Pieces.SelectMany(piece => Bind(piece, target)));

    /// <summary>The text of an assignment, for a project.</summary>
    /// <param name="one">A winning assignment that has a value.</param>
    /// <param name="writesOutAll">Whether even a reference to a winning value is replaced by its text.</param>
    public Template TextOf(Assigned one, bool writesOutAll)
    {
        pieces = 0;
        return Flatten(one.Value!, one.Name, writesOutAll);
    }

    /// <summary>A bound word with the assignments in it written out, so that only references to the outside are left.</summary>
    public Template WrittenOut(Template bound) => Flatten(bound, target: "", writesOutAll: true);

    public static Template Absolute(Template bound) => EnvrcPaths.Absolute(bound, BeginsWithSlash(bound));

    /// <summary>
    /// A variable from outside that stands first in a path is taken to be a folder's absolute path, as such ones are.
    /// </summary>
    private static bool BeginsWithSlash(Template? bound) =>
        bound?.Pieces switch
        {
            [Literal literal, ..] => literal.Text.StartsWith('/'),
            [Earlier earlier, ..] => BeginsWithSlash(earlier.Meant.Value),
            [Reference { Default: { Pieces: [_, ..] } fallback }, ..] => BeginsWithSlash(fallback)
                ? true
                : throw new NeedsShellException(),
            [Reference, ..] => true,
            _ => throw new NeedsShellException(),
        };

    private List<Piece> Bind(Piece piece, string target)
    {
        if (piece is SopsOutput)
            throw new NeedsShellException();
        if (piece is ExpandedPath expanded)
            return Absolute(Bind(expanded.Path, target)).Pieces;
        if (piece is OldEntries old)
        {
            Lists.Add(old.Name == target ? target : throw new NeedsShellException());
            return Bind(new Reference(target, ReferenceForm.Plain, "${" + target + "}"), target);
        }
        if (piece is not Reference written)
            return [piece];

        var name = written.Name;
        var reference = written.Default is null ? written : written with { Default = Bind(written.Default, target) };
        if (latest.TryGetValue(name, out var meant))
            return [new Earlier(meant, reference)];
        if (name is "PWD" or "HOME")
            return [name == "PWD" ? EnvrcPaths.Folder : EnvrcPaths.Home];

        var isDirenvs = name.StartsWith("direnv", StringComparison.OrdinalIgnoreCase);
        if (OfTheShell.Contains(name) || isDirenvs || name.StartsWith("BASH", StringComparison.Ordinal))
            throw new NeedsShellException();
        if (reference.Form != ReferenceForm.Plain || IsStrict)
            return [reference];
        return [reference with { Form = ReferenceForm.DefaultIfEmpty, Default = new Template([]) }];
    }

    private Template Flatten(Template bound, string target, bool writesOutAll)
    {
        var flat = new List<Piece>();
        bound.Pieces.ForEach(piece => AddFlat(piece, flat, target, writesOutAll));
        return Template.Joined(flat);
    }

    private void AddFlat(Piece piece, List<Piece> flat, string target, bool writesOutAll)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++pieces > MostPieces)
            throw new NeedsShellException("it is built from too many others");

        // A list that grows line by line is not copied at each of them.
        if (piece is Earlier({ Value: { } own } meant, { Form: ReferenceForm.Plain }) && meant.Name == target)
            own.Pieces.ForEach(one => AddFlat(one, flat, target, writesOutAll));
        else
            flat.AddRange(Flatten(piece, target, writesOutAll));
    }

    private List<Piece> Flatten(Piece piece, string target, bool writesOutAll)
    {
        if (piece is StoredSecret)
            throw new NeedsShellException("it needs a copy of a value that sops gives");

        Reference Flat(Reference one) =>
            one.Default is null ? one : one with { Default = Flatten(one.Default, target, writesOutAll) };
        if (piece is Reference outside)
        {
            var isSetLater = outside.Name != target && latest.TryGetValue(outside.Name, out var later) && Wins(later);
            return isSetLater
                ? throw new NeedsShellException($"it needs the value that {outside.Name} had before")
                : [Flat(outside)];
        }

        if (piece is not Earlier(var meant, var reference))
            return [piece];
        var meansWinner = meant.Value is not null && Wins(meant) && meant.Name != target;
        if (meansWinner && !writesOutAll && meant.Name is not ("HOME" or "FOLDER"))
            return [Flat(reference)];

        var value = Flatten(meant.Value ?? new Template([]), target, writesOutAll).Pieces;
        Copies.Add(new CopiedText(meant.Name, target, new Template(value)));
        if (reference.Form == ReferenceForm.Plain || value.Exists(one => one is Literal))
            return value;
        return value.Count == 0 && reference.Default is not null
            ? Flat(reference).Default!.Pieces
            : throw new NeedsShellException();
    }

    /// <summary>A reference to a value that the file itself has given.</summary>
    private sealed record Earlier(Assigned Meant, Reference Reference) : Piece;
}
