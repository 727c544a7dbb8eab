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
    ProjectFinder finder,
    ProjectPlanner projects,
    Terminal terminal
)
{
    private readonly CurrentVariables variables = projects.Variables;
    private readonly Journal journal = caller.ReadJournal();
    private bool hasLeftProjects;

    /// <summary>The variables that any word has spoken of, whether or not it changed them.</summary>
    public HashSet<string> Touched { get; } = [];

    public bool HasEnteredFolder { get; private set; }

    /// <summary>What has come of it so far.</summary>
    public CurrentVariables Result()
    {
        var environment = new Dictionary<string, string>(journal.Environment);
        if (HasEnteredFolder)
            environment.Apply(LayerVariables.NotesOnFolders(journal));
        if (hasLeftProjects)
        {
            // They would tell a hooked child of layers that it does not have.
            environment.Remove(LayerVariables.Names);
            environment.Remove(LayerVariables.Record);
        }

        return variables.In(environment).WithSecretsOf(journal.Patches);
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
        RequireWhole(layer, $"Set {layer.Missing?.FirstName} first.");
        journal.Load(layer.Source, layer.Proposals);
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
        var patch = new VariablePatch(assignment.Name, new Assignment(assignment.After));
        journal.Load(new LayerSource(word, LayerOrigin.Import), [Proposal.ToApply(variables.Get(patch.Name), patch, null)]);
    }

    private void Enter(string folder)
    {
        var found = finder.Around(folder, caller.Stages());

        // As in a shell, a denied project keeps no other out. But a folder that gives nothing at all is not what was meant.
        if (found.Exists(project => project.State != ProjectState.Denied))
            found.RemoveAll(project => project.State == ProjectState.Denied);
        if (found.Find(project => project.EndOfStage is not null) is { } unswitched)
            throw new FailureException(unswitched.EndOfStage!);
        found.ForEach(project => project.RequireAllowed(caller.IsHooked ? "ep" : "envprobe"));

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

        var plan = projects.Plan(found, journal, new FreshStart(ForcesScripts: false));
        plan.Notes.PassTo(terminal);
        // Most formats cannot say that a variable is undefined, and their readers never had such a one.
        Touched.UnionWith(left.Where(journal.Environment.ContainsKey));
        foreach (var (project, layer, fault, _) in plan.Coming)
            RequireWhole(layer ?? throw fault!, AdviceFor(layer.Missing, project));
    }

    private void RequireWhole(EvaluatedLayer layer, string advice)
    {
        if (layer.StoreFailures is [var failure, ..])
            throw new FailureException(failure.Cause);
        if (layer.Missing is { BlocksVariables: true } missing)
            throw new FailureException(missing.Sentence(layer.Source.Name), advice);
        if (layer.Missing is { } listed)
            terminal.Warn($"{listed.Sentence(layer.Source.Name)}. {advice}");
        Touched.UnionWith(layer.Proposals.Select(proposal => proposal.Name));
    }

    private string AdviceFor(MissingValues? missing, Project project)
    {
        var forUser = missing?.ProjectAdvice(project.Folder) ?? "";
        return caller.IsHooked ? forUser : $"In CI, set {missing?.FirstName} in the job's environment. {forUser}";
    }
}
