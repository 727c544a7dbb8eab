using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>A script that has yet to run.</summary>
/// <param name="Position">How many of its definition's statements come before it.</param>
internal sealed record IncludedScript(SnapshotPart File, string Folder, int Position);

/// <summary>
/// What the files of a snapshot or project say, in order, and which statement each reference means. No variable's value is in it.
/// </summary>
internal sealed class Definition
{
    private readonly Dictionary<string, Statement> lastStatements = [];
    private readonly List<Statement> laterWords;
    private readonly List<Statement> all;

    /// <summary>The statements that references mean: the last ones, counting the later words.</summary>
    private readonly Dictionary<string, Statement> referredTo = [];

    /// <param name="laterWords">What follows a project on the line of <c>exec</c>. Only references and scripts see that.</param>
    /// <exception cref="FailureException">Some references form a cycle.</exception>
    public Definition(
        LayerSource source,
        List<SnapshotPart> parts,
        List<Statement> statements,
        List<IncludedScript> scripts,
        Declarations declarations,
        List<Statement> laterWords
    )
    {
        Declarations = declarations;
        Source = source;
        Parts = parts;
        Statements = statements;
        Scripts = scripts;
        this.laterWords = laterWords;
        all = [.. statements, .. laterWords];
        foreach (var statement in all)
        {
            statement.Previous = referredTo.GetValueOrDefault(statement.Name);
            statement.IsLastInFile = true;
            if (ReferenceEquals(statement.Previous?.File, statement.File))
                statement.Previous.IsLastInFile = false;
            referredTo[statement.Name] = statement;
        }

        statements.ForEach(statement => lastStatements[statement.Name] = statement);
        if (all.Exists(statement => statement.References.Any()))
            ResolveReferences();
    }

    public LayerSource Source { get; }

    public Relations Relations => field ??= RelationsOf(Parts) with { IsOfProject = Source.IsProject };

    /// <summary>What the user typed, or the project's name.</summary>
    public string Name => Source.Name;

    /// <summary>The files that it was read from.</summary>
    public List<SnapshotPart> Parts { get; }

    public List<Statement> Statements { get; }

    /// <summary>In order. What they give is not among the statements until they have run.</summary>
    public List<IncludedScript> Scripts { get; }

    /// <summary>Those of all its files, added up in their order.</summary>
    public Declarations Declarations { get; }

    /// <summary>The variables that the stage requires, and that no other part may therefore give.</summary>
    public List<string> Withheld { get; init; } = [];

    /// <summary>A line for each script, for a command that does not run them.</summary>
    public List<string> UnrunScripts =>
        Scripts.ConvertAll(one => $"It also runs the script {one.File.Path}, whose changes are not shown.");

    /// <summary>The secrets that each user has to give, and that nothing is built from.</summary>
    public IEnumerable<string> Needs => Parts.SelectMany(part => part.Json?.Needs ?? []).Distinct();

    /// <summary>Its variables, sorted.</summary>
    public List<string> Variables => [.. lastStatements.Keys.Order(StringComparer.Ordinal)];

    /// <summary>The variables that it leaves to each user: as required, with <c>${NAME:?hint}</c>, or under "needs".</summary>
    public IEnumerable<string> AskedOfEachUser
    {
        get
        {
            var referred = Statements.SelectMany(one => one.References).Where(one => one.IsRequired).Select(one => one.Name);
            var declared = Declarations.All.Where(one => one.IsRequired == true && !Has(one.Name)).Select(one => one.Name);
            return referred.Union(declared).Union(Needs);
        }
    }

    /// <summary>
    /// The statements that apply over the main file: of overriding includes, a private part, a stage and later words.
    /// </summary>
    public IEnumerable<Statement> Overrides
    {
        get
        {
            var main = Source.IsProject ? Path.Join(Source.Path, SnapshotPart.ProjectFileName) : null;
            var earlier = Parts[..(Parts.FindIndex(part => main is null ? !part.IsIncluded : part.Path == main) + 1)];
            return all.Where(statement => !earlier.Contains(statement.File));
        }
    }

    public bool UsesStores => Statements.Exists(statement => statement.Stored.From is not null);

    public bool Has(string variable) => lastStatements.ContainsKey(variable);

    /// <summary>Whether its stage requires a variable, or has the last word on it.</summary>
    public bool IsOfStage(string variable) =>
        Withheld.Contains(variable) || lastStatements.GetValueOrDefault(variable)?.File.Stage is not null;

    /// <summary>The statement that wins.</summary>
    public Statement LastStatementOf(string variable) => lastStatements[variable];

    /// <summary>
    /// The statements whose values a script gets: those before it, and the overrides. So what it builds from them follows, as a
    /// reference would. An override is left out if it may need the script: if it builds on an earlier value of its variable, or
    /// on an unset variable.
    /// </summary>
    /// <param name="isSetBeneath">Takes a variable's name.</param>
    public List<Statement> StatementsSeenBy(IncludedScript script, Func<string, bool> isSetBeneath)
    {
        var earlier = Statements[..script.Position];
        var winners = Overrides.Where(one => one == referredTo[one.Name] && ReplacesAllOf(earlier, one)).ToList();
        var waiting = new HashSet<Statement>();
        foreach (var statement in WithAllTheirInputs(winners))
        {
            var fromBeneath = statement.Sources.Where(one => one.Value is null).Select(one => one.Key);
            if (fromBeneath.Any(name => name != statement.Name && !isSetBeneath(name)) || statement.Inputs.Any(waiting.Contains))
                waiting.Add(statement);
        }

        var seen = earlier.Concat(winners.Except(waiting));
        return [.. seen.GroupBy(statement => statement.Name, (_, ofOneVariable) => ofOneVariable.Last())];
    }

    /// <summary>One with the first script replaced by its result. This definition is of no use afterwards.</summary>
    public Definition WithResultOfFirstScript(List<VariablePatch> result)
    {
        var (script, _, position) = Scripts[0];
        result = result.FindAll(patch => script.Stage is not null || !Withheld.Contains(patch.Name));
        Statement StatementFor(VariablePatch patch) =>
            new(patch, patch.Texts().Distinct().ToDictionary(text => text, Template.Of), script, 0, StatementFormat.Snapshot);
        List<Statement> statements = [.. Statements[..position], .. result.Select(StatementFor), .. Statements[position..]];
        var laterScripts = Scripts[1..].ConvertAll(later => later with { Position = later.Position + result.Count });
        return new Definition(Source, Parts, statements, laterScripts, Declarations, laterWords) { Withheld = Withheld };
    }

    /// <summary>The same, with its references following some later words. This definition is of no use afterwards.</summary>
    public Definition FollowedBy(List<Statement> words) =>
        new(Source, Parts, Statements, Scripts, Declarations, words.ConvertAll(word => word.Copy())) { Withheld = Withheld };

    /// <summary>Whether a later word gives a variable another value, and nothing needs this one.</summary>
    public bool IsReplacedLater(string variable) =>
        laterWords.Exists(word => word.Name == variable && word.IsReplacing)
        && !laterWords.Exists(word => word.Inputs.Contains(LastStatementOf(variable)));

    /// <summary>The variables that are built from some others, directly or not.</summary>
    /// <param name="orFromScripts">Whether all that a script has given counts as built from them.</param>
    public List<string> VariablesBuiltFrom(ICollection<string> names, bool orFromScripts)
    {
        var built = new HashSet<Statement>();
        foreach (var statement in InOrderOfEvaluation(Variables))
        {
            var readsOne = statement.Sources.Keys.Any(name => name != statement.Name && names.Contains(name));
            if (readsOne || (orFromScripts && statement.File.IsScript) || statement.Inputs.Any(built.Contains))
                built.Add(statement);
        }
        return Variables.FindAll(name => built.Contains(LastStatementOf(name)));
    }

    /// <summary>The variables that a store gives, or that are built from such ones.</summary>
    public HashSet<string> VariablesThatNeedStores()
    {
        var needing = new HashSet<Statement>();
        foreach (var statement in InOrderOfEvaluation(Variables))
        {
            if (statement.Stored.From is not null || statement.Inputs.Any(needing.Contains))
                needing.Add(statement);
        }
        return [.. Variables.Where(name => needing.Contains(LastStatementOf(name)))];
    }

    /// <summary>The statements that some variables need, each after its inputs.</summary>
    public List<Statement> InOrderOfEvaluation(IEnumerable<string> variables) =>
        WithAllTheirInputs(variables.Select(LastStatementOf));

    public List<Statement> WithAllTheirInputs(IEnumerable<Statement> statements)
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
        foreach (var winner in all.FindAll(wanted.Contains))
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

    public static Relations RelationsOf(List<SnapshotPart> parts)
    {
        var relations = new Relations([], [], []);
        foreach (var part in parts)
        {
            if (part.Family is { } family && !relations.Families.Contains(family))
                relations.Families.Add(family);
            if (part.SnapshotName is { } name)
                relations.Includes.Add(name);
            relations.Requires.AddRange(part.Requires.FindAll(required => !relations.Requires.Contains(required)));
        }

        relations.Requires.RemoveAll(required => relations.Includes.Contains(required) || relations.Families.Contains(required));
        return relations;
    }

    /// <summary>Whether a statement's value owes nothing to what its variable has after some earlier ones.</summary>
    private static bool ReplacesAllOf(List<Statement> earlier, Statement statement)
    {
        while (statement is { BuildsOnPrevious: false, RefersToItself: true } && statement.Sources[statement.Name] is { } source)
        {
            if (earlier.Contains(source))
                return false;
            statement = source;
        }

        return statement.IsReplacing;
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
        foreach (var file in all.GroupBy<Statement, object>(one => one.File, ReferenceEqualityComparer.Instance))
        {
            // The members of a JSON object have no order, and are sorted when the file is saved.
            var stillToCome = file.Where(one => one.Format != StatementFormat.Snapshot).Select(one => one.Name).ToHashSet();
            foreach (var statement in file)
            {
                foreach (var name in statement.References.Select(reference => reference.Name))
                {
                    var keepsLineOrder = name == statement.Name || stillToCome.Contains(name);
                    statement.Sources[name] = (keepsLineOrder ? soFar : referredTo).GetValueOrDefault(name);
                }
                if (statement.IsDefault && statement.Sources[statement.Name] is { OnlyOwnReference.Default: not null } earlier)
                    statement.Sources[statement.Name] = earlier.Sources[statement.Name];
                soFar[statement.Name] = statement;
                if (statement.IsLastInFile)
                    stillToCome.Remove(statement.Name);
            }
        }
        InOrderOfEvaluation(lastStatements.Keys);
    }

    private sealed record PendingStatement(Statement Statement, Queue<Statement> Inputs);
}
