using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>
/// What the files of a snapshot or project say, in order, and which statement each reference means. No variable's value is in it.
/// </summary>
internal sealed class Definition
{
    private readonly Dictionary<string, Statement> lastStatements = [];

    /// <exception cref="FailureException">Some references form a cycle.</exception>
    public Definition(string name, string? file, List<Statement> statements)
    {
        Name = name;
        File = file;
        Statements = statements;
        RetryCommand = "ep load " + Quoting.Posix(name);
        foreach (var statement in statements)
        {
            statement.Previous = lastStatements.GetValueOrDefault(statement.Name);
            statement.IsLastInFile = true;
            if (ReferenceEquals(statement.Previous?.File, statement.File))
                statement.Previous.IsLastInFile = false;
            lastStatements[statement.Name] = statement;
        }
        if (statements.Exists(statement => statement.References.Any()))
            ResolveReferences();
    }

    /// <summary>What the user typed, or the project's name.</summary>
    public string Name { get; }

    /// <summary>The absolute path, if the name is that of a file or a project's folder.</summary>
    public string? File { get; }

    public List<Statement> Statements { get; }

    /// <summary>The secrets that each user has to give, and that nothing is built from.</summary>
    public List<string> Needs { get; init; } = [];

    /// <summary>The files that it was read from.</summary>
    public List<SnapshotPart> Parts { get; init; } = [];

    /// <summary>False for a project with no shared file. Its first file that is no include is the private part.</summary>
    public bool HasMainFile { get; set; } = true;

    /// <summary>In order. What they give is not among the statements until they have run.</summary>
    public List<IncludedScript> Scripts { get; init; } = [];

    /// <summary>What applies it once more.</summary>
    public string RetryCommand { get; set; }

    /// <summary>Its variables, sorted.</summary>
    public List<string> Variables => [.. lastStatements.Keys.Order(StringComparer.Ordinal)];

    /// <summary>The variables that it leaves to each user: with <c>${NAME:?hint}</c>, or under "needs".</summary>
    public IEnumerable<string> AskedOfEachUser =>
        Statements.SelectMany(statement => statement.References).Where(one => one.IsRequired).Select(one => one.Name).Union(Needs);

    public bool UsesStores => Statements.Exists(statement => statement.Stored.From is not null);

    public bool Has(string variable) => lastStatements.ContainsKey(variable);

    public LayerSource As(LayerOrigin origin) => new(Name, origin, File);

    /// <summary>The statement that wins.</summary>
    public Statement LastStatementOf(string variable) => lastStatements[variable];

    /// <summary>
    /// The statements whose values a script gets: those before it, and the later overrides that it names or that are required. So what
    /// it builds from them follows, as a reference would. An override that is itself built from others may need the script.
    /// </summary>
    public List<Statement> StatementsSeenBy(IncludedScript script)
    {
        var wanted = Template.NamesIn(RawText.Decode(script.File.Content)).Union(AskedOfEachUser).Where(Has).Select(LastStatementOf);
        var overriding = OverridingParts();
        bool IsPlainOverride(Statement statement) =>
            overriding.Contains(statement.File) && !statement.BuildsOnPrevious && !statement.References.Any();
        var seen = Statements[..script.Position].Concat(wanted.Where(IsPlainOverride));
        return [.. seen.GroupBy(statement => statement.Name, (_, statements) => statements.Last())];
    }

    /// <summary>
    /// The definition in which the first script has been replaced by its result. This one is of no use afterwards.
    /// </summary>
    public Definition WithResultOfFirstScript(List<VariablePatch> result)
    {
        var (script, _, place) = Scripts[0];
        Statement StatementFor(VariablePatch patch) =>
            new(patch, patch.Texts().Distinct().ToDictionary(text => text, Template.Of), script, line: 0, StatementFormat.Snapshot);
        return new Definition(Name, File, [.. Statements[..place], .. result.Select(StatementFor), .. Statements[place..]])
        {
            Needs = Needs,
            Parts = Parts,
            HasMainFile = HasMainFile,
            RetryCommand = RetryCommand,
            Scripts = Scripts[1..].ConvertAll(later => later with { Position = later.Position + result.Count }),
        };
    }

    /// <summary>The statements that some variables need, each after those that it needs.</summary>
    public List<Statement> InOrderOfEvaluation(IEnumerable<string> variables) =>
        WithAllThatTheyNeed(variables.Select(LastStatementOf));

    public List<Statement> WithAllThatTheyNeed(IEnumerable<Statement> statements)
    {
        var ordered = new List<Statement>();
        var isDone = new Dictionary<Statement, bool>();
        // Not by recursion, as a file may chain thousands of lines.
        var path = new Stack<PendingStatement>();
        void Visit(Statement statement)
        {
            if (isDone.TryAdd(statement, false))
                path.Push(new PendingStatement(statement, new Queue<Statement>(statement.Inputs)));
            else if (!isDone[statement])
                throw Cycle([.. path.Select(pending => pending.Statement).TakeWhile(other => other != statement), statement]);
        }

        var wanted = new HashSet<Statement>(statements);
        foreach (var winner in Statements.FindAll(wanted.Contains))
        {
            Visit(winner);
            while (path.TryPeek(out var pending))
            {
                if (pending.Inputs.TryDequeue(out var needed))
                {
                    Visit(needed);
                    continue;
                }
                isDone[path.Pop().Statement] = true;
                ordered.Add(pending.Statement);
            }
        }
        return ordered;
    }

    private static FailureException Cycle(List<Statement> backwards)
    {
        var first = backwards[^1];
        var names = backwards.Select(statement => statement.Name).Reverse().Distinct().Append(first.Name).ToList();
        var shown = names.Count <= 10 ? names : [.. names[..8], "...", first.Name];
        // What is yet to be written has no line.
        var place = first.Line > 0 ? $"{first.File.Path}, line {first.Line}: " : "";
        return new FailureException(
            $"{place}these refer to each other in a cycle: {string.Join(" -> ", shown)}",
            "Give one of them a value that does not refer to the others."
        );
    }

    private void ResolveReferences()
    {
        var soFar = new Dictionary<string, Statement>();
        foreach (var file in Statements.GroupBy<Statement, object>(statement => statement.File, ReferenceEqualityComparer.Instance))
        {
            // The members of a JSON object have no order, and are sorted when the file is saved.
            var stillToCome = file.Where(statement => statement.Format != StatementFormat.Snapshot).Select(statement => statement.Name).ToHashSet();
            foreach (var statement in file)
            {
                foreach (var name in statement.References.Select(reference => reference.Name))
                {
                    var keepsLineOrder = name == statement.Name || stillToCome.Contains(name);
                    statement.Sources[name] = (keepsLineOrder ? soFar : lastStatements).GetValueOrDefault(name);
                }
                soFar[statement.Name] = statement;
                if (statement.IsLastInFile)
                    stillToCome.Remove(statement.Name);
            }
        }
        InOrderOfEvaluation(lastStatements.Keys);
    }

    /// <summary>The files that apply over the main one: overriding includes, and a project's private part and stage.</summary>
    private List<SnapshotPart> OverridingParts() => [.. Parts.SkipWhile(part => part.IsIncluded).Skip(HasMainFile ? 1 : 0)];

    private sealed record PendingStatement(Statement Statement, Queue<Statement> Inputs);
}
