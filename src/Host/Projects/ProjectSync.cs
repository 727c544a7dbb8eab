using Envprobe.Host.HookProtocol;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Makes a shell's project layers equal those of the folder that it is in. Undo has no part in this.</summary>
internal sealed class ProjectSync(Caller caller, ProjectFinder finder, SnapshotResolver resolver, Terminal terminal)
{
    private const string QuietSetting = "ENVPROBE_QUIET";

    /// <summary>For the hook.</summary>
    public void SyncAtPrompt() => Sync(new Request());

    /// <summary>For a command that has changed a project or an approval.</summary>
    /// <param name="project">The one that it has changed, which is applied again even if it was unloaded.</param>
    /// <param name="takesOver">Picks the layers whose changes the project now gives itself.</param>
    public void SyncAfterEditing(Project? project, Predicate<Layer>? takesOver = null) =>
        SyncAfterCommand(new Request { Changed = project?.Folder, TakesOver = takesOver });

    /// <summary>Hands changes to the project that they have been written to.</summary>
    public void SyncAfterSaving(Project before, Project after, List<Proposal> saved) =>
        SyncAfterCommand(new Request { Save = new Save(before.Parts.Count == 0 ? null : before.Source, after.Source, saved) });

    /// <summary>Takes all projects out, and puts them on top again, over the user's edits.</summary>
    public void Reload() => SyncAfterCommand(new Request { Anew = true });

    private static string Mention(Project project, string folder) =>
        project.Fault is { } fault
            ? $"envprobe: {project.Name} is not applied: {fault}."
            : $"envprobe: {project.Folder} is not allowed yet. See 'ep project show{folder}', then 'ep project allow{folder}'.";

    private static string? Summary(List<Layer> gone, List<Layer> come, Journal journal)
    {
        var notReloaded = gone.Where(old => !come.Exists(layer => layer.Source.Path == old.Source.Path));
        var left = notReloaded.Select(old => "left " + old.Name);
        var entered = come.Select(layer =>
        {
            var verb = gone.Exists(old => old.Source.Path == layer.Source.Path) ? "reloaded" : "entered";
            var names = Wording.FewNames(journal.VariablesOf(layer));
            return names.Length == 0 ? $"{verb} {layer.Name}" : $"{verb} {layer.Name} ({names})";
        });
        return gone.Count + come.Count == 0 ? null : "envprobe: " + string.Join("; ", left.Reverse().Concat(entered));
    }

    /// <summary>Each is mentioned once, until it changes or the user leaves it.</summary>
    private static List<string> NewMentions(List<Project> unapplied, List<Project> all, SessionState state)
    {
        string Key(Project project) => $"{project.Folder}\n{project.Fault ?? project.ApprovalHash}";
        var fresh = unapplied.FindAll(project => !state.Mentioned.Contains(Key(project)));
        state.Mentioned = unapplied.ConvertAll(Key);
        return fresh.ConvertAll(
            project => Mention(project, project.Folder == all[^1].Folder ? "" : " " + Quoting.Posix(project.Folder))
        );
    }

    private static ProjectPlan PlanFor(List<Project> projects, Request request, Journal journal)
    {
        var allowed = projects.FindAll(project => project.State == ProjectState.Allowed);
        return ProjectPlan.For(journal, allowed.ConvertAll(project => project.Source), request.Changed, request.Anew);
    }

    private static List<Project> ComingIn(ProjectPlan plan, List<Project> projects) =>
        projects.FindAll(project => plan.Coming.Exists(source => source.Path == project.Folder));

    /// <summary>A parent may have applied the project, and the record of that be gone.</summary>
    private static void TakeOutIfInheritedByName(Project project, List<VariablePatch> patches, Journal journal)
    {
        var byNameAlone = journal.Layers.FindAll(layer => layer.Source == new LayerSource(project.Name, LayerOrigin.Unknown));
        if (byNameAlone.Count == 0)
            return;
        journal.Drop(byNameAlone);
        UnrecordedLayers.TakeOut(journal, patches);
    }

    /// <summary>Without a hook there is no shell to bring up to date.</summary>
    private void SyncAfterCommand(Request request)
    {
        if (!caller.IsHooked)
            return;
        Sync(request);
        // The hook has not seen this happen, and would not notice the folder being left.
        caller.Session.HookFiles.Watched.CallSoon();
        caller.Session.WarnIfHookIsBelow(HookCall.ProjectLevel, "does not follow projects by itself");
    }

    private void Sync(Request request)
    {
        var projects = finder.Above(finder.Here);
        try
        {
            Prefetch(projects, request);
            using var transaction = caller.Session.Begin(command: null);
            var lines = Apply(projects, request, transaction);
            transaction.Commit();
            lines.ForEach(terminal.Tell);
        }
        finally
        {
            // Also after a failure, which would otherwise come again at every prompt.
            var seen = projects.SelectMany(project => project.Seen);
            caller.Session.HookFiles.Watched.Write(seen.Select(file => (file.Path, file.Status)));
        }
    }

    /// <summary>A store may ask the user, so it is called before the lock is taken.</summary>
    private void Prefetch(List<Project> projects, Request request)
    {
        if (projects.Count == 0)
            return;
        var journal = caller.Session.ReadJournal();
        if (request.Save is { } save)
            ProjectPlan.LayerForSave(journal, save.Before, save.After);
        foreach (var project in ComingIn(PlanFor(projects, request, journal), projects))
            resolver.Prefetch(project.Parts);
    }

    /// <returns>What the user is to be told.</returns>
    private List<string> Apply(List<Project> projects, Request request, Transaction transaction)
    {
        var journal = transaction.Journal;
        var before = journal.Layers.FindAll(layer => layer.Source.IsProject);
        if (request.Anew)
            transaction.State.Mentioned.Clear();
        if (request.TakesOver is { } takesOver)
            journal.Drop(journal.Layers.FindAll(takesOver));
        if (request.Save is { } save)
            transaction.Save(ProjectPlan.LayerForSave(journal, save.Before, save.After), save.Changes);

        var plan = PlanFor(projects, request, journal);
        journal.Drop(plan.Going);
        var unapplied = projects.FindAll(project => project.State is ProjectState.Pending or ProjectState.Faulty);
        unapplied.AddRange(ComingIn(plan, projects).Select(project => TryApply(project, transaction)).OfType<Project>());
        var lines = NewMentions(unapplied, projects, transaction.State);

        bool IsRenewed(Layer layer) =>
            layer.Source.Path == request.Save?.After.Path || plan.Coming.Exists(source => source.Path == layer.Source.Path);
        var gone = before.FindAll(layer => !layer.IsOn || IsRenewed(layer));
        var come = journal.Layers.FindAll(layer => layer.Source.IsProject && IsRenewed(layer));
        var isQuiet = caller.Environment.GetValueOrDefault(QuietSetting) is not (null or "" or "0");
        if (!isQuiet && Summary(gone, come, journal) is { } summary)
            lines.Insert(0, summary);
        return lines;
    }

    /// <returns>The project with its fault; null if it has applied.</returns>
    private Project? TryApply(Project project, Transaction transaction)
    {
        var journal = transaction.Journal;
        var old = ProjectPlan.LayerOf(project.Folder, journal);
        try
        {
            var environment = journal.EnvironmentWithout(layer => layer == old);
            var snapshot = new Snapshot(project.Name, project.Folder, resolver.Compose(project.Parts, environment));
            var proposals = resolver.Propose(snapshot, environment, fetching: Fetching.Optional);
            proposals.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
            Limits.Check(proposals.ConvertAll(proposal => proposal.Change), environment);

            var patches = transaction.Admit(proposals).ConvertAll(proposal => proposal.Patch);
            TakeOutIfInheritedByName(project, patches, journal);
            ProjectPlan.Apply(journal, project.Source, patches);
            return null;
        }
        catch (FailureException fault)
        {
            journal.Drop(old is null ? [] : [old]);
            return project with { Fault = fault.Message };
        }
    }

    private sealed record Save(LayerSource? Before, LayerSource After, List<Proposal> Changes);

    private sealed record Request(
        string? Changed = null,
        bool Anew = false,
        Predicate<Layer>? TakesOver = null,
        Save? Save = null
    );
}
