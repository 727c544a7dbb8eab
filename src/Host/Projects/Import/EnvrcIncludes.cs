using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>A file that an .envrc loads.</summary>
/// <param name="File">Its absolute path.</param>
/// <param name="Line">Where it is loaded.</param>
/// <param name="IsSourced">Whether bash reads it, and not direnv's <c>dotenv</c>.</param>
/// <param name="ExportsAll">Whether <c>set -a</c> holds there.</param>
internal sealed record Loaded(string File, int Line, bool IsOptional, bool IsSourced, bool ExportsAll)
{
    /// <summary>For a store, whose reference stands in the place of the file: the variables that it gives.</summary>
    public List<string>? Names { get; init; }
}

/// <summary>
/// Turns the files that an .envrc loads into includes. A script can load a file between any two lines, and a project only before
/// or after its variables. What a file holds now shows whether that makes a difference.
/// </summary>
internal sealed class EnvrcIncludes(string folder, EnvrcVariables variables, ImportedProject project)
{
    private readonly List<Noted> loads = [];
    private readonly List<Noted> overriding = [];
    private readonly List<string> withCopies = [];
    private readonly List<string> withReferences = [];

    public int Count => loads.Count;

    public void Add(Loaded load)
    {
        var text = Files.ReadIfPresent(load.File) is { } content ? TextFile.Decode(content).Replace("\r\n", "\n") : "";
        var statements = AsInclude(text, load);
        var oddLine = load.IsSourced
            ? DirenvDifferences.LineThatBashReadsOtherwise(text, statements, load.File, load.ExportsAll)
            : DirenvDifferences.LineThatDirenvReadsOtherwise(text, statements);
        if (oddLine is { } line)
            throw ReadsOtherwise(load, line);
        loads.Add(new Noted(load, statements, variables.All.Count));
    }

    public void AddFromStore(string reference, List<string> names, int line)
    {
        var load = new Loaded(reference, line, IsOptional: false, IsSourced: false, ExportsAll: true) { Names = names };
        loads.Add(new Noted(load, names.ConvertAll(name => new WrittenItem(name, Template.Of(""), line)), variables.All.Count));
    }

    /// <summary>Gives each file its place, once the whole .envrc has been read.</summary>
    public void Settle()
    {
        foreach (var noted in loads)
            project.Try(noted.Load.Line, () => Settle(noted));
    }

    /// <summary>
    /// The text of a winning assignment, for a project. There, a reference would follow a file that the .envrc loads after that
    /// line. So it is replaced by a copy of the value that it meant.
    /// </summary>
    public Template TextOf(Assigned one)
    {
        var referring = variables.TextOf(one, writesOutAll: false);
        if (overriding.Count == 0)
            return referring;

        var inputs = referring.References.Select(reference => reference.Name).Where(variables.Has).Except([one.Name]).ToList();
        var place = variables.All.IndexOf(one);
        var (earlier, later) = (overriding.FindAll(file => file.Place <= place), overriding.FindAll(file => file.Place > place));
        bool GivesInput(Noted file) => file.Sets.Overlaps(EnvrcVariables.NamesReadBy(one.Value).Concat(inputs));
        var needsCopy = later.Exists(GivesInput);
        if (needsCopy && earlier.Exists(GivesInput))
            throw new NeedsShellException("the files that are loaded before and after it both set what it refers to");
        if (inputs.Count == 0 || (!needsCopy && earlier.Count > 0))
            return referring;

        try
        {
            var copying = variables.TextOf(one, writesOutAll: true);
            withCopies.Add(one.Name);
            return copying;
        }
        catch (NeedsShellException) when (!needsCopy)
        {
            withReferences.Add(one.Name);
            return referring;
        }
    }

    public void CautionAboutReferences()
    {
        if (withReferences.Count > 0)
            project.Cautions.Add(
                $"{Wording.FewNames(withReferences)}: built from other values. If {Path.GetFileName(overriding[^1].Load.File)} "
                    + "overrides one of those, the result now follows. Under direnv it did not."
            );
        if (withCopies.Count == 0)
            return;

        project.Cautions.Add(
            $"{Wording.FewNames(withCopies)}: built from copies of other values, which no later file changes, as in direnv. "
                + "To have them follow overrides and stages, write ${NAME} for each copy: ep project edit"
        );
    }

    private static NeedsShellException ReadsOtherwise(Loaded load, int line) =>
        new($"line {line} of {Path.GetFileName(load.File)} would mean something else in an included file");

    private List<WrittenItem> AsInclude(string text, Loaded load)
    {
        try
        {
            var usesOwnFolder = false;
            string? FolderOf(string name)
            {
                usesOwnFolder |= name == "PWD";
                return name == "PWD" ? folder : null;
            }

            var statements = new DotenvReader(text, FolderOf, _ => { }).Read();
            return usesOwnFolder && Path.GetDirectoryName(load.File) != folder ? throw new NeedsShellException() : statements;
        }
        catch (TextFaultException fault)
        {
            throw ReadsOtherwise(load, fault.Line);
        }
    }

    private void Settle(Noted noted)
    {
        var overrides = Overrides(noted);
        project.Includes.Add(new Include(noted.Load.File, noted.Load.IsOptional, overrides) { Names = noted.Load.Names });
        if (!overrides)
            return;

        overriding.Add(noted);
        var later = variables.All[noted.Place..].Where(one => one.Name != "PATH" && variables.Wins(one)).Select(one => one.Name);
        var file = Path.GetFileName(noted.Load.File);
        if (later.ToList() is [_, ..] names)
            project.Cautions.Add($"{file} can now override {Wording.FewNames(names)}. Under direnv, it could not.");
    }

    private bool Overrides(Noted noted)
    {
        var (before, after) = (variables.All[..noted.Place], variables.All[noted.Place..]);
        var sets = noted.Sets;
        var refersTo = noted.Statements.SelectMany(one => one.Text!.References.Select(other => other.Name).Except([one.Name]));
        var reads = refersTo.ToHashSet();
        static IEnumerable<string> ReadBy(Assigned one) => one.Value?.References.Select(reference => reference.Name) ?? [];

        var readsOtherValue =
            after.Exists(one => reads.Contains(one.Name))
            || loads[(loads.IndexOf(noted) + 1)..].Exists(later => later.Sets.Overlaps(reads))
            || before.GroupBy(one => one.Name).Any(all => reads.Except(sets).Contains(all.Key) && !variables.Wins(all.Last()));
        var isReadTooEarly = before.Exists(one => ReadBy(one).Any(name => name != one.Name && sets.Contains(name)));
        var mustWin = before.Exists(one => sets.Contains(one.Name)) || overriding.Count > 0;
        var mustLose = after.Exists(one => sets.Contains(one.Name));
        if (readsOtherValue || isReadTooEarly || (mustWin && mustLose))
            throw new NeedsShellException("the lines before and after it depend on what it sets");

        // What stands before a file is a default for it to override. Adding to PATH counts on neither side.
        var isLast = before.Count > 0 && after.TrueForAll(one => one.Name == "PATH");
        return mustWin || (!mustLose && (isLast || before.Exists(one => one.Name != "PATH" && variables.Wins(one))));
    }

    /// <summary>A load, with what its file says now and how many assignments come before it.</summary>
    private sealed record Noted(Loaded Load, List<WrittenItem> Statements, int Place)
    {
        public HashSet<string> Sets { get; } = [.. Statements.Select(one => one.Name)];
    }
}
