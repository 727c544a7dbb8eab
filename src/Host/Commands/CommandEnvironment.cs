using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <param name="Stage">The user's word for one; null for the caller's.</param>
/// <param name="IsConfirmed">Whether the user has said <c>--yes</c>.</param>
/// <param name="RunsScripts">Whether the user has asked to run the scripts of a file that is not approved.</param>
internal sealed record CommandOptions(string? Stage, bool IsConfirmed, bool RunsScripts)
{
    public bool LeavesOutSecrets { get; init; }

    /// <summary>Null for all.</summary>
    public ChosenNames? Only { get; init; }

    /// <summary>Whether it starts from a login's minimum, and not from the caller's environment.</summary>
    public bool IsPure { get; init; }
}

/// <summary>
/// The environment for <c>exec</c> and <c>export</c>: a copy of the caller's journal, with snapshots, files and folders
/// applied to it. Where a shell would go on without a value, this fails.
/// </summary>
internal sealed class CommandEnvironment(
    Caller caller,
    SnapshotReader reader,
    SnapshotPlanner snapshots,
    Requirements requirements,
    ScriptPermits permits,
    ProjectsForCommand projects,
    ProjectFinder finder,
    StageNames stageNames,
    StageConfirmation confirmation,
    UnhookedRecord record,
    CurrentVariables variables,
    Terminal terminal
)
{
    private readonly List<AppliedLayer> applied = [];
    private readonly List<(Layer Layer, LayerSource Source)> ofEarlierFolders = [];
    private readonly List<Layer> ofAssignments = [];
    private Journal journal = caller.ReadJournal();
    private Stage? stage;
    private Restriction restriction = Restriction.None;

    /// <summary>The variables that any word has spoken of, whether or not it changed them.</summary>
    public HashSet<string> Touched { get; } = [];

    public bool HasEnteredFolder { get; private set; }

    /// <summary>The variables that only the caller's layers had given, and that have gone with those.</summary>
    public List<string> Gone { get; } = [];

    /// <summary>Whether the caller had projects that the result does not.</summary>
    public bool HasLeftProjects { get; private set; }

    /// <summary>The secrets, and the values built from them, that <c>--no-secrets</c> has undefined.</summary>
    public HashSet<string> LeftOut { get; } = [];

    /// <summary>What has come of it. Only now is it known what is missing, as a later word may give that.</summary>
    public CurrentVariables Result()
    {
        applied.ForEach(RequireValues);
        var environment = new Dictionary<string, string>(journal.Environment);
        if (HasEnteredFolder)
            environment.Apply([.. LayerVariables.NotesOnFolders(journal), Stage.ChangeTo(stage, environment)]);
        return variables.In(environment).Under(journal.Declarations).WithSecretsOf(journal.Patches);
    }

    /// <summary>The same for the command of <c>exec</c>.</summary>
    public Dictionary<string, string> ForChild()
    {
        var environment = new Dictionary<string, string>(Result().Environment);
        environment.Apply(LeaveRecord(Environment.ProcessId));
        if (restriction.LeavesOutSecrets)
            environment[SecretOmission.Marker] = "1";
        return environment;
    }

    /// <summary>
    /// Without a record, whoever gets the result would take the layers' values for its own, and could never take them out.
    /// Nothing more can be applied afterwards.
    /// </summary>
    /// <param name="process">The one that gets the result.</param>
    /// <returns>The changes of Envprobe's own variables.</returns>
    public List<Change> LeaveRecord(int process)
    {
        if (applied.Count == 0)
            return [];

        var before = new Dictionary<string, string>(journal.Environment);
        foreach (var (layer, source) in ofEarlierFolders)
            layer.Source = source;
        // A child takes what is typed on the command line for its own.
        journal.Drop(ofAssignments);
        var changes = record.Write(journal, process);
        if (HasEnteredFolder)
            changes.AddRange([Stage.ChangeTo(stage, before), ExecOrigin.ChangeTo(finder.FoldersAround(word: null), before)]);
        return changes.FindAll(change => change.Before != change.After);
    }

    /// <param name="words">Snapshots' names, files and folders, in turn.</param>
    /// <param name="takesAssignments">Whether <c>NAME=value</c> sets a variable, unless a snapshot has that name.</param>
    public void Apply(string[] words, bool takesAssignments, CommandOptions options)
    {
        if (options.IsPure)
            StartFrom(LoginMinimum.Of(caller.Environment));

        var unmet = journal.UnmetRequirements();
        var read = words.Select(word => Read(word, takesAssignments)).ToList();
        if (options.Stage is not null && !read.Exists(word => word is FolderWord))
            read.Insert(0, new FolderWord("."));

        for (var index = 0; index < read.Count; index++)
        {
            var later = read.Skip(index + 1).TakeWhile(other => other is not FolderWord).SelectMany(other => other.Statements);
            if (read[index] is FolderWord folder)
                read[index] = folder with { Staged = Find(folder.Folder, options), LaterWords = [.. later] };
        }

        var definitions = read.SelectMany(word => word.Definitions(new DefinitionReader(variables.TypeOf)));
        var withRequired = definitions.SelectMany(one => one.Source.IsProject ? [one] : requirements.WithAllRequired(one));
        var needed = options.Only is null ? null : new NeededVariables(options.Only, [.. withRequired]);
        restriction = new Restriction(options.LeavesOutSecrets || SecretOmission.IsAskedFor(caller.Environment), needed);
        var narrowing = new Narrowing(journal, variables, terminal);
        foreach (var word in read)
        {
            if (word is FolderWord folder)
                Enter(folder.Staged!, folder.LaterWords);
            else if (word is SnapshotWord snapshot)
                Load(snapshot.Definition, options.RunsScripts);
            else if (word is AssignmentWord assignment)
                Assign(assignment.Name, assignment.Value);
        }

        if (journal.UnmetSince(unmet) is [var lacking, ..])
            throw new FailureException(
                $"{lacking.Sentence}, which would not be loaded for the command",
                "Name snapshots that fit each other. With --pure, those of this shell do not count."
            );

        var layers = applied.ConvertAll(one => one.Layer);
        var typed = read.OfType<AssignmentWord>().Select(one => one.Name).ToList();
        if (options.Only is not null)
            narrowing.KeepOnly(options.Only, layers, typed);
        if (restriction.LeavesOutSecrets)
            LeftOut.UnionWith(narrowing.LeaveOutSecrets(layers, typed));
        if (options.Only?.Names.FindAll(LeftOut.Contains) is [_, ..] named)
            terminal.Warn($"{string.Join(", ", named)}: named with --only, but left out as secret.");
    }

    private CommandWord Read(string word, bool takesAssignments)
    {
        if (takesAssignments && VariableName.SplitAssignment(word) is { } assignment && !reader.Knows(word))
            return new AssignmentWord(assignment.Name, assignment.After!);

        var couldBePath = SnapshotStore.IsPath(word) || !reader.Knows(word);
        var isFolder = couldBePath && FileStatus.Of(word) is { IsFolder: true };
        return isFolder ? new FolderWord(word) : new SnapshotWord(reader.Read(word));
    }

    private void Load(Definition definition, bool runsScripts)
    {
        var permit = permits.For(definition, runsScripts);
        var earlier = journal.Layers.ConvertAll(layer => (Layer: layer, Variables: journal.VariablesOf(layer)));
        requirements.LoadAll(definition, Loading.Named, journal, (one, loading) =>
        {
            var layer = snapshots.RestrictedBy(restriction).Evaluate(one, loading, journal, isDryRun: false, permit);
            Add(layer, project: null);
            snapshots.Load(layer, journal);
        });
        journal.UnloadUnneeded();
        NoteLeft([.. earlier.Where(one => !one.Layer.Applies).SelectMany(one => one.Variables)]);
    }

    /// <param name="names">The variables of layers that have gone.</param>
    private void NoteLeft(List<string> names)
    {
        Touched.UnionWith(names.Where(journal.Environment.ContainsKey));
        Gone.AddRange(names.Where(name => !journal.Environment.ContainsKey(name)));
    }

    private void StartFrom(Dictionary<string, string> environment)
    {
        journal = new Journal(environment, variables.TypeUnder);
        journal.Observe(environment, variables.Heuristics);
    }

    private void Assign(string name, string value)
    {
        // As a layer, the value stays when a project that gives the same is left.
        var proposal = Proposal.ToApply(variables.Get(name), new VariablePatch(name, new Assignment(value)), null);
        var source = new LayerSource(name, LayerOrigin.Import);
        journal.Load(source, [proposal], Declarations.None);
        ofAssignments.AddRange(journal.AllLayers.Where(layer => layer.Source == source).Except(ofAssignments).ToList());
        Settle(missing => missing.Name == name && value.Length > 0);

        // The caller's own projects may be left by a later word, and only type the variables of its shell.
        var declared = applied.Aggregate(Declarations.None, (sum, one) => sum.Plus(one.Layer.Declarations));
        var variable = variables.In(journal.Environment).Under(declared).Get(name);
        var isBlank = value.Length == 0 && declared.Of(name)?.IsRequired == true;
        if ((isBlank ? DeclaredRules.BlankButRequired : variable.RuleBrokenBy(value, journal.Environment)) is { } rule)
            throw new FailureException($"{declared.Of(name)!.Owner} cannot use {name} from the command line: {rule}");
    }

    private StagedProjects Find(string folder, CommandOptions options)
    {
        var wanted = caller.ReadStage();
        if (options.Stage is not null)
        {
            var around = finder.Around(folder);
            wanted = confirmation.Require(stageNames.Require(options.Stage, around), around, options.IsConfirmed);
        }

        var staged = projects.Find(folder, wanted);
        if (wanted is not null && staged.Stage is null)
            WarnOfStageLike(wanted, staged.Projects);
        return staged;
    }

    private void Enter(StagedProjects staged, List<Statement> laterWords)
    {
        stage = staged.Stage ?? stage;

        // The caller's projects go. Those of an earlier folder on the command line stay, as its snapshots do. So do those that an
        // outer `exec` has named here.
        var earlier = journal.Layers.FindAll(layer => layer.Source.IsProject);
        var areNamed = HasEnteredFolder || ExecOrigin.IsHere(caller.Environment, finder.FoldersAround(word: null));
        bool ComesAgain(Layer layer) => !HasEnteredFolder && staged.Projects.Exists(one => one.Folder == layer.Source.Path);
        var staying = earlier.FindAll(layer => areNamed && !ComesAgain(layer));
        var left = earlier.Except(staying).SelectMany(journal.VariablesOf).ToList();
        HasLeftProjects |= earlier.Except(staying).Any(layer => !ComesAgain(layer));
        foreach (var layer in staying)
        {
            ofEarlierFolders.Add((layer, layer.Source));
            layer.Source = layer.Source with { Path = $"{layer.Source.Path}/", Origin = LayerOrigin.Snapshot };
        }

        HasEnteredFolder = true;
        var members = journal.AllLayers.FindAll(layer => layer.Relations.Families.Count > 0);
        var ofFamilies = members.ConvertAll(layer => (Layer: layer, Variables: journal.VariablesOf(layer)));
        var plan = projects.Plan(staged, journal, laterWords, restriction);
        plan.Notes.PassTo(terminal);
        NoteLeft([.. left, .. ofFamilies.Where(one => one.Layer.IsSetAside).SelectMany(one => one.Variables)]);
        foreach (var (project, layer, fault, _) in plan.Coming)
            Add(layer ?? throw fault!, project);
    }

    /// <param name="ofCaller">It does not reach these projects.</param>
    private void WarnOfStageLike(Stage ofCaller, List<Project> entered)
    {
        if (entered.Find(project => project.StageNames.Contains(ofCaller.Name)) is { Name: var name })
            terminal.Warn($"{name} is on no stage, as yours is that of {ofCaller.Folder}. Add --stage {ofCaller.Name} for both.");
    }

    private void Add(EvaluatedLayer layer, Project? project)
    {
        if (layer.StoreFailures is [var failure, ..])
            throw new FailureException(failure.Cause);

        Settle(layer.HasLastWordOn);
        applied.Add(new AppliedLayer(layer, project));
        Touched.UnionWith(layer.Proposals.Select(proposal => proposal.Name));
        // A container needs a required value also where the job's own environment gives it.
        Touched.UnionWith(layer.Declarations.All.Select(one => one.Name).Where(journal.Environment.ContainsKey));
    }

    private void Settle(Predicate<MissingValue> hasLastWord)
    {
        for (var index = 0; index < applied.Count; index++)
            applied[index] = applied[index] with { Layer = applied[index].Layer.SettledBy(hasLastWord) };
    }

    private void RequireValues(AppliedLayer one)
    {
        if (one.Layer.Missing is not { } missing)
            return;

        var cause = string.Join(". ", missing.Sentences(one.Layer.Source.Name));
        if (missing.AreNeeded)
            throw new FailureException(cause, AdviceFor(missing, one.Project));
        terminal.Warn($"{cause}. {AdviceFor(missing, one.Project)}");
    }

    private string AdviceFor(MissingValues missing, Project? project)
    {
        if (project is null)
            return missing.SnapshotAdvice + " first.";

        var forUser = missing.ProjectAdvice(project.Folder);
        var absent = missing.Values.Find(one => one.Reason is not (MissingReason.Unfit or MissingReason.NotInStore));
        return caller.IsHooked || absent is null ? forUser : $"In CI, set {absent.Name} in the job's environment. {forUser}";
    }

    /// <param name="Project">Null for a snapshot or file.</param>
    private sealed record AppliedLayer(EvaluatedLayer Layer, Project? Project);
}
