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
    Staging staging,
    ProjectSettings settings,
    ProjectPlanner planner,
    SyncReport report
)
{
    public void SyncForHook()
    {
        if (FolderCatchUp.KeepsProjectsOfExec(caller, finder) || ScratchFolder.IsInScript(caller.Environment))
            caller.Session.HookFiles.Watched.Write([]);
        else
            Sync(new Arrival(IsInPassing: false));
    }

    /// <summary>For a script, whose past is in its environment alone.</summary>
    /// <param name="journal">It gets the folder's projects.</param>
    /// <returns>The changes of Envprobe's own variables, other than those for the layers.</returns>
    public List<Change> SyncInScript(Journal journal)
    {
        if (ExecOrigin.IsHere(caller.Environment, finder.FoldersAround(word: null)))
            return [];

        var earlierStage = caller.ReadStage();
        var here = staging.At(folder: null, earlierStage);
        var before = ShellBeforeSync.Of(journal, earlierStage);
        var plan = planner.Plan(here.Projects, journal, new Arrival(IsInPassing: false));
        var projects = here.Projects.ConvertAll(project => SyncReport.WithFaultIn(plan, project));
        report.PrintWarnings(plan);
        report.Print(
            report.LinesFor(plan, projects, before, journal, new ProjectMemory()),
            StageReport.LinesFor(here with { Projects = projects }, plan, before, journal),
            plan.Occasion
        );
        // A script that leaves the project for a while must not come back to another stage's values.
        var isAway = earlierStage is not null && !projects.Exists(project => project.Folder == earlierStage.Folder);
        var stage = isAway ? earlierStage : here.Stage;
        return [Stage.ChangeTo(stage, caller.Environment), ExecOrigin.ChangeTo(here: null, caller.Environment)];
    }

    /// <summary>For a command that finds the shell in another folder.</summary>
    public void SyncBeforeCommand() => SyncUnseenByHook(new Arrival(IsInPassing: true));

    /// <inheritdoc cref="ProjectEdited"/>
    public void SyncAfterEditing(Project? project, List<LayerSource>? takenOver = null) =>
        SyncAfterCommand(new ProjectEdited(project?.Folder, takenOver ?? []));

    public void SyncAfterSaving(ProjectSaved save) => SyncAfterCommand(save);

    public void Reload() => SyncAfterCommand(new FreshStart(IsForced: true));

    /// <summary>Fails, and changes nothing, if some project cannot apply under the stage.</summary>
    /// <param name="here">The projects here, with the new stage or with none.</param>
    public void Switch(StagedProjects here)
    {
        var named = here.Stage is null ? here.Projects[^1..] : here.Projects.FindAll(project => project.Stage is not null);
        var earlier = staging.Apply(here.Projects.ConvertAll(project => project.WithoutStage()), caller.ReadStage()).Projects;
        var ofEarlier = earlier.Where(project => project.Stage is not null).SelectMany(Staging.VariablesOfStage);
        var occasion = new StageSwitched(named.ConvertAll(project => project.Folder), [.. ofEarlier]);
        var projects = WithEarlierFailures(here.Projects, occasion);
        projects.Find(project => project is { Stage: not null, Fault: not null })?.RequireAllowed();
        var plan = PlanFor(projects, occasion);
        if (plan.Coming.Find(one => one is { Fault: not null, Project.Stage: not null }) is { Fault: { } fault })
            throw new FailureException(fault.Message, $"The stage was not switched. {fault.Hint}".TrimEnd());

        // No project has come or gone, so the hook knows of all that it has to.
        caller.Session.HookFiles.Watched.KeepDueCallAfterWrite();
        Commit(here with { Projects = projects }, () => plan);
        WarnOfOlderHook();
    }

    /// <summary>The journal that a sync would leave. The shell stays as it is.</summary>
    public Journal Preview()
    {
        var (journal, occasion) = (caller.ReadJournal(), new Arrival(IsInPassing: true));
        var projects = WithEarlierFailures(staging.At(folder: null, caller.ReadStage()).Projects, occasion);
        report.PrintWarnings(planner.Plan(projects, journal, occasion));
        return journal;
    }

    private static List<string> GivenByProjects(Journal journal)
    {
        var names = journal.Layers.Where(layer => layer.Source.IsProject).SelectMany(journal.VariablesOf).ToList();
        return names.Count == 0 ? [] : [.. names, LayerVariables.Names, LayerVariables.Record, LayerVariables.Stage];
    }

    private static void Remember(List<Project> projects, ProjectMemory memory)
    {
        memory.Found = projects.ConvertAll(project => project.Folder);
        memory.Failures = [];
        foreach (var project in projects)
        {
            if (project is { State: ProjectState.Allowed, Fault: { } fault })
                memory.Failures[project.Folder] = new ProjectFailure(project.Version, fault);
        }
    }

    /// <summary>Without a hook there is no shell to bring up to date.</summary>
    private void SyncAfterCommand(Occasion occasion)
    {
        if (!caller.IsHooked)
            return;

        SyncUnseenByHook(occasion);
        WarnOfOlderHook();
    }

    private void WarnOfOlderHook() =>
        caller.Session.WarnIfHookIsBelow(HookCall.ProjectLevel, "does not follow projects by itself");

    /// <summary>The hook would otherwise not notice the folder being left.</summary>
    private void SyncUnseenByHook(Occasion occasion)
    {
        caller.Session.HookFiles.Watched.CallAgainAfterWrite();
        Sync(occasion);
    }

    private void Sync(Occasion occasion)
    {
        if (ScratchFolder.IsInScript(caller.Environment))
            return;

        var here = staging.At(folder: null, caller.ReadStage(), written: (occasion as ProjectSaved)?.Change.After);
        var projects = WithEarlierFailures(here.Projects, occasion);
        // Where all projects go, no journal has to be read for that.
        ProjectPlan Plan() => projects.Count == 0 ? new ProjectPlan(occasion, Staying: []) : PlanFor(projects, occasion);
        Commit(here with { Projects = projects }, Plan);
    }

    private void Commit(StagedProjects here, Func<ProjectPlan> makePlan)
    {
        var session = caller.Session;
        var (projects, earlierStage) = (here.Projects, caller.ReadStage());
        List<FileStamp> watched = [.. projects.SelectMany(project => project.Seen.Concat(WatchedLinks.FoldersOf(project)))];
        try
        {
            var plan = makePlan();
            report.PrintWarnings(plan);
            projects = projects.ConvertAll(project => SyncReport.WithFaultIn(plan, project));

            using var transaction = session.Begin(command: null);
            var (journal, memory) = (transaction.Journal, transaction.State.Projects);
            var before = ShellBeforeSync.Of(journal, earlierStage);
            plan.ApplyTo(transaction);
            transaction.SetStage(here.Stage);
            transaction.State.WasProjectCommandLast |= plan.Occasion is ProjectEdited or ProjectSaved or StageSwitched;
            var lines = report.LinesFor(plan, projects, before, journal, memory);
            var ofStage = StageReport.LinesFor(here with { Projects = projects }, plan, before, journal);
            Remember(projects, memory);
            transaction.Commit();

            watched.AddRange(journal.Layers.SelectMany(layer => layer.Watches));
            session.HookFiles.ListGivenByProjects(GivenByProjects(journal));
            report.Print(lines, ofStage, plan.Occasion);
            projects.ForEach(IdentifyOlderPrivatePart);
            session.HookFiles.Watched.Write(watched);
        }
        catch (FailureException)
        {
            // The shell may still have the values of a project that it has left.
            session.HookFiles.Watched.CallUntilWritten();
            throw;
        }
    }

    /// <summary>A script that has failed is not tried again unasked.</summary>
    private List<Project> WithEarlierFailures(List<Project> projects, Occasion occasion) =>
        projects.ConvertAll(project =>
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
        var applied = project.Parts.Where(part => project.State == ProjectState.Allowed && project.IsPrivate(part.Path));
        try
        {
            foreach (var owner in applied.Select(part => project.OwnerOf(part.Path)))
            {
                if (settings.Approvals.IdentityOf(owner) is null)
                    settings.Approvals.Identify(owner);
            }
        }
        catch (FailureException)
        {
            // A home folder that cannot be written to is no reason to complain at each cd.
        }
    }
}
