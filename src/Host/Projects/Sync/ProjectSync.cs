using Envprobe.Host.HookProtocol;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Scripts;
using Envprobe.Host.Sessions;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Projects;

/// <summary>Commits the plan for a shell's folder to it, and tells its hook what to watch. Undo has no part in this.</summary>
internal sealed class ProjectSync(
    Caller caller,
    ProjectFinder finder,
    ProjectSettings settings,
    ProjectPlanner planner,
    SyncReport report
)
{
    public void SyncForHook() => Sync(new Arrival(IsInPassing: false), caller.Stages());

    /// <summary>For a command that finds the shell in another folder.</summary>
    public void SyncBeforeCommand() => SyncUnseenByHook(new Arrival(IsInPassing: true), caller.Stages());

    /// <inheritdoc cref="ProjectEdited"/>
    public void SyncAfterEditing(Project? project, List<LayerSource>? takenOver = null) =>
        SyncAfterCommand(new ProjectEdited(project?.Folder, takenOver ?? []), caller.Stages());

    public void SyncAfterSaving(ProjectSaved save) => SyncAfterCommand(save, caller.Stages());

    public void Reload() => SyncAfterCommand(new FreshStart(ForcesScripts: true), caller.Stages());

    /// <param name="project">With its new stage, or with none.</param>
    public void Switch(Project project)
    {
        var stages = caller.Stages();
        stages.Remove(project.Folder);
        if (project.Stage is { } stage)
            stages[project.Folder] = stage;
        SyncAfterCommand(new ProjectEdited(project.Folder, TakenOver: []), stages);
    }

    /// <summary>The journal that a sync would leave. The shell stays as it is.</summary>
    public Journal Preview()
    {
        var (journal, occasion) = (caller.ReadJournal(), new Arrival(IsInPassing: true));
        report.PrintWarnings(planner.Plan(ProjectsHere(occasion, caller.Stages()), journal, occasion));
        return journal;
    }

    private static List<string> GivenByProjects(Journal journal)
    {
        var names = journal.Layers.Where(layer => layer.Source.IsProject).SelectMany(journal.VariablesOf).ToList();
        return names.Count == 0 ? [] : [.. names, LayerVariables.Names, LayerVariables.Record];
    }

    /// <summary>A project that waits for approval keeps its stage. One that has been left does not.</summary>
    private static void Remember(List<Project> projects, Dictionary<string, Stage> earlierStages, ProjectMemory memory)
    {
        memory.Found = projects.ConvertAll(project => project.Folder);
        (memory.Stages, memory.Failures) = ([], []);
        foreach (var project in projects)
        {
            var stage = project.State == ProjectState.Allowed ? project.Stage : earlierStages.GetValueOrDefault(project.Folder);
            if (stage is not null)
                memory.Stages[project.Folder] = stage;
            if (project is { State: ProjectState.Allowed, Fault: { } fault })
                memory.Failures[project.Folder] = new ProjectFailure(project.Version, fault);
        }
    }

    /// <summary>Without a hook there is no shell to bring up to date.</summary>
    private void SyncAfterCommand(Occasion occasion, Dictionary<string, Stage> stages)
    {
        if (!caller.IsHooked)
            return;

        SyncUnseenByHook(occasion, stages);
        caller.Session.WarnIfHookIsBelow(HookCall.ProjectLevel, "does not follow projects by itself");
    }

    /// <summary>The hook would otherwise not notice the folder being left.</summary>
    private void SyncUnseenByHook(Occasion occasion, Dictionary<string, Stage> stages)
    {
        caller.Session.HookFiles.Watched.CallAgainAfterWrite();
        Sync(occasion, stages);
    }

    private void Sync(Occasion occasion, Dictionary<string, Stage> stages)
    {
        if (ScratchFolder.IsInScript(caller.Environment))
            return;

        var session = caller.Session;
        var projects = ProjectsHere(occasion, stages);
        List<FileStamp> watched = [.. projects.SelectMany(project => project.Seen.Concat(WatchedLinks.FoldersOf(project)))];
        try
        {
            // Where all projects go, no journal has to be read for that.
            var plan = projects.Count == 0 ? new ProjectPlan(occasion, Staying: []) : PlanFor(projects, occasion);
            report.PrintWarnings(plan);
            projects = projects.ConvertAll(project => SyncReport.WithFaultIn(plan, project));

            using var transaction = session.Begin(command: null);
            var (journal, memory) = (transaction.Journal, transaction.State.Projects);
            var earlierLayers = journal.Layers;
            plan.ApplyTo(transaction);
            var lines = report.LinesFor(plan, projects, earlierLayers, journal, memory);
            Remember(projects, stages, memory);
            transaction.Commit();

            watched.AddRange(journal.Layers.SelectMany(layer => layer.Watches));
            session.HookFiles.ListGivenByProjects(GivenByProjects(journal));
            report.Print(lines, occasion);
            projects.ForEach(IdentifyOlderPrivatePart);
        }
        finally
        {
            // Also after a failure, which would otherwise come again at every prompt.
            session.HookFiles.Watched.Write(watched);
        }
    }

    /// <summary>A script that has failed is not tried again unasked.</summary>
    private List<Project> ProjectsHere(Occasion occasion, Dictionary<string, Stage> stages) =>
        finder.Around(word: null, stages, (occasion as ProjectSaved)?.Change.After).ConvertAll(project =>
        {
            var failure = caller.Session.EarlierState.Projects.Failures.GetValueOrDefault(project.Folder);
            var staysFailed = project.RunsScripts && !occasion.Renews(project.Folder) && failure?.Version == project.Version;
            return staysFailed ? project with { Fault = failure!.Cause } : project;
        });

    /// <summary>A save is no reason to ask for a passphrase again.</summary>
    private ProjectPlan PlanFor(List<Project> projects, Occasion occasion)
    {
        var known = occasion is ProjectSaved ? caller.Session.EarlierState.Secrets.ByReferenceIn(caller.Environment) : [];
        return (planner with { Layers = planner.Layers with { Known = known } }).Plan(projects, caller.ReadJournal(), occasion);
    }

    /// <summary>One from Envprobe 2.1, or from another machine, is for the folder in which it first applies.</summary>
    private void IdentifyOlderPrivatePart(Project project)
    {
        var isApplied = project.State == ProjectState.Allowed && project.PartAt(project.PrivateFile) is not null;
        try
        {
            if (isApplied && settings.Approvals.IdentityOf(project.PrivateOwner) is null)
                settings.Approvals.Identify(project.PrivateOwner);
        }
        catch (FailureException)
        {
            // A home folder that cannot be written to is no reason to complain at each cd.
        }
    }
}
