using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>
/// The environment for <c>exec</c> and <c>export</c>: a copy of the caller's journal, with snapshots, files and folders
/// applied to it. Where a shell would go on without a value, this fails.
/// </summary>
internal sealed class CommandEnvironment(
    Caller caller,
    SnapshotReader reader,
    SnapshotPlanner snapshots,
    ScriptPermits permits,
    ProjectsForCommand projects,
    CurrentVariables variables,
    Terminal terminal
)
{
    private readonly Journal journal = caller.ReadJournal();
    private readonly List<AppliedLayer> applied = [];
    private bool hasLeftProjects;

    /// <summary>The variables that any word has spoken of, whether or not it changed them.</summary>
    public HashSet<string> Touched { get; } = [];

    public bool HasEnteredFolder { get; private set; }

    /// <summary>What has come of it. Only now is it known what is missing, as a later word may give that.</summary>
    public CurrentVariables Result()
    {
        applied.ForEach(RequireValues);
        var environment = new Dictionary<string, string>(journal.Environment);
        if (HasEnteredFolder)
            environment.Apply(LayerVariables.NotesOnFolders(journal));
        if (hasLeftProjects)
        {
            // They would tell a hooked child of layers that it does not have.
            environment.Remove(LayerVariables.Names);
            environment.Remove(LayerVariables.Record);
        }

        return variables.In(environment).Under(journal.Declarations).WithSecretsOf(journal.Patches);
    }

    /// <param name="word">A snapshot's name, a file, or a folder.</param>
    /// <param name="runsScripts">Whether the user has asked to run the scripts of a file that is not approved.</param>
    public void Apply(string word, bool runsScripts)
    {
        var couldBePath = SnapshotStore.IsPath(word) || !reader.Knows(word);
        if (couldBePath && FileStatus.Of(word) is { IsFolder: true })
        {
            Enter(word);
            return;
        }

        var definition = reader.Read(word);
        var layer = snapshots.Evaluate(definition, journal, isDryRun: false, permits.For(definition, runsScripts));
        Add(layer, project: null);
        journal.Load(layer.Source, layer.Proposals, layer.Declarations);
    }

    /// <summary>As <see cref="Apply"/>, but <c>NAME=value</c> sets a variable, unless a snapshot has that name.</summary>
    public void ApplyOrAssign(string word, bool runsScripts)
    {
        if (VariableName.SplitAssignment(word) is not { } assignment || reader.Knows(word))
        {
            Apply(word, runsScripts);
            return;
        }

        // As a layer, the value stays when a project that gives the same is left.
        var (name, value) = (assignment.Name, assignment.After!);
        var proposal = Proposal.ToApply(variables.Get(name), new VariablePatch(name, new Assignment(value)), null);
        journal.Load(new LayerSource(word, LayerOrigin.Import), [proposal], Declarations.None);
        Settle(missing => missing.Name == name && value.Length > 0);

        // The caller's own projects may be left by a later word, and only type the variables of its shell.
        var declared = applied.Aggregate(Declarations.None, (sum, one) => sum.Plus(one.Layer.Declarations));
        var variable = variables.In(journal.Environment).Under(declared).Get(name);
        var isBlank = value.Length == 0 && declared.Of(name)?.IsRequired == true;
        if ((isBlank ? DeclaredRules.BlankButRequired : variable.RuleBrokenBy(value, journal.Environment)) is { } rule)
            throw new FailureException($"{declared.Of(name)!.Owner} cannot use {name} from the command line: {rule}");
    }

    private void Enter(string folder)
    {
        // The caller's projects go. Those of an earlier folder on the command line stay, as its snapshots do.
        var earlier = journal.Layers.FindAll(layer => layer.Source.IsProject);
        List<string> left = [];
        if (HasEnteredFolder)
        {
            foreach (var layer in earlier)
                layer.Source = layer.Source with { Path = $"{layer.Source.Path}/", Origin = LayerOrigin.Snapshot };
        }
        else
        {
            left.AddRange(earlier.SelectMany(journal.VariablesOf));
            hasLeftProjects = earlier.Count > 0;
        }

        HasEnteredFolder = true;

        var plan = projects.Plan(folder, journal);
        plan.Notes.PassTo(terminal);
        // Most formats cannot say that a variable is undefined, and their readers never had such a one.
        Touched.UnionWith(left.Where(journal.Environment.ContainsKey));
        foreach (var (project, layer, fault, _) in plan.Coming)
            Add(layer ?? throw fault!, project);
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
        var absent = missing.Values.Find(one => one.Reason != MissingReason.Unfit);
        return caller.IsHooked || absent is null ? forUser : $"In CI, set {absent.Name} in the job's environment. {forUser}";
    }

    /// <param name="Project">Null for a snapshot or file.</param>
    private sealed record AppliedLayer(EvaluatedLayer Layer, Project? Project);
}
