using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Makes a shell's project layers equal those of the folder that it is in. This never enters the undo history.</summary>
internal sealed class Following(
    Caller caller,
    ProjectFinder finder,
    SnapshotResolver resolver,
    BulkChange bulk,
    CurrentVariables variables,
    Terminal terminal
)
{
    private const string QuietSetting = "ENVPROBE_QUIET";

    /// <summary>For a command of the user's. Without a hook there is no shell to bring up to date.</summary>
    /// <param name="project">The project that it has changed, which is brought up to date even if it was unloaded.</param>
    /// <param name="anew">Whether all projects are taken out and put on top again, over the user's edits.</param>
    /// <param name="first">Comes first in the same transaction.</param>
    public void After(Project? project, bool anew = false, Action<Transaction>? first = null)
    {
        if (!caller.IsHooked)
            return;
        Follow(new Request(project?.Folder, anew, first));
        // The hook has not seen this happen, and would not notice the folder being left.
        caller.Session.Folder.Watched.CallSoon();
        caller.Session.WarnIfHookIsBelow(HookCall.ProjectLevel, "does not follow projects by itself", terminal);
    }

    /// <summary>For the hook.</summary>
    public void Follow() => Follow(new Request(Changed: null, Anew: false, First: null));

    private void Follow(Request request)
    {
        var projects = finder.Above(finder.Here);
        var watched = caller.Session.Folder.Watched;
        try
        {
            var earlier = caller.Session.EarlierState;
            foreach (var project in PlanFor(projects, request, earlier.Layers, earlier.Projects.Unloaded).Coming)
                resolver.Prefetch(project.Parts);

            using var transaction = caller.Session.Begin();
            request.First?.Invoke(transaction);
            var lines = Apply(projects, request, transaction);
            transaction.Commit(command: null);
            watched.HeedOtherTools(transaction.State.Projects.OtherTools is not null);
            lines.ForEach(terminal.Tell);
        }
        finally
        {
            // Also after a failure, which would otherwise come again at every prompt.
            watched.Write(projects.SelectMany(project => project.Seen).Select(file => (file.Path, file.Status)));
        }
    }

    private static string Mention(Project project, string folder) =>
        project.Fault is { } fault
            ? $"envprobe: {project.Name} is not applied: {fault}."
            : $"envprobe: {project.Folder} is not allowed yet. See 'ep project show{folder}', then 'ep project allow{folder}'.";

    private static string? Summary(List<Layer> gone, List<Layer> come)
    {
        var notReloaded = gone.Where(old => !come.Exists(layer => layer.Source.Path == old.Source.Path));
        var left = notReloaded.Select(old => "left " + old.Name);
        var entered = come.Select(layer =>
        {
            var verb = gone.Exists(old => old.Source.Path == layer.Source.Path) ? "reloaded" : "entered";
            var names = Wording.FewNames(layer.Variables.Select(variable => variable.Name));
            return names.Length == 0 ? $"{verb} {layer.Name}" : $"{verb} {layer.Name} ({names})";
        });
        return gone.Count + come.Count == 0 ? null : "envprobe: " + string.Join("; ", left.Reverse().Concat(entered));
    }

    private static Layer? LayerOf(Project project, IReadOnlyList<Layer> layers) =>
        layers.FirstOrDefault(layer => layer.Source.IsProject && layer.Source.Path == project.Folder);

    private static Plan PlanFor(List<Project> projects, Request request, IReadOnlyList<Layer> layers, List<string> unloaded)
    {
        bool IsHeldOff(Project project) =>
            unloaded.Contains(project.Folder)
            && LayerOf(project, layers) is null
            && project.Folder != request.Changed && !request.Anew;
        var wanted = projects.FindAll(project => project.State == ProjectState.Allowed && !IsHeldOff(project));
        var applied = layers.Where(layer => layer.Source.IsProject).ToList();

        // An inner project has to stay above an outer one, so all after the first difference are applied anew.
        var staying = applied.Zip(wanted).TakeWhile(pair => !request.Anew && pair.First.Source.Path == pair.Second.Folder).Count();
        var outdated = wanted[..staying].FindAll(
            project => project.Folder == request.Changed || LayerOf(project, layers)!.Source != project.Source
        );
        return new Plan(applied[staying..], [.. outdated, .. wanted[staying..]]);
    }

    /// <returns>What the user is to be told.</returns>
    private List<string> Apply(List<Project> projects, Request request, Transaction transaction)
    {
        var stack = bulk.StackOf(transaction);
        var notes = transaction.State.Projects;
        var before = stack.Layers;
        var plan = PlanFor(projects, request, before, notes.Unloaded);
        notes.Unloaded.RemoveAll(folder => !projects.Except(plan.Coming).Any(project => project.Folder == folder));

        var echoes = new Echoes(transaction, stack, variables, terminal);
        var haveOtherToolsActed = echoes.HaveOtherToolsActed;
        if (haveOtherToolsActed)
            echoes.Cancel();
        echoes.Note(plan.Going);
        stack.Remove(plan.Going.Contains);
        if (haveOtherToolsActed && request.First is null)
            echoes.RestoreWiped();

        var unapplied = projects.FindAll(project => project.State is ProjectState.Pending or ProjectState.Faulty);
        unapplied.AddRange(plan.Coming.Select(project => TryApply(project, stack)).OfType<Project>());
        echoes.Heed();
        var lines = NewMentions(unapplied, projects, notes);

        var gone = plan.Coming.Select(project => LayerOf(project, before)).OfType<Layer>().Union(plan.Going).ToList();
        var come = plan.Coming.Select(project => LayerOf(project, stack.Layers)).OfType<Layer>().ToList();
        var isQuiet = caller.Environment.GetValueOrDefault(QuietSetting) is not (null or "" or "0");
        if (!isQuiet && Summary(gone, come) is { } summary)
            lines.Insert(0, summary);
        return lines;
    }

    /// <returns>The project with its fault; null if it has applied.</returns>
    private Project? TryApply(Project project, LayerStack stack)
    {
        var old = LayerOf(project, stack.Layers);
        try
        {
            var environment = stack.EnvironmentWithout(layer => layer == old);
            var snapshot = new Snapshot(project.Name, project.Folder, resolver.Compose(project.Parts, environment));
            var proposals = resolver.Propose(snapshot, environment, fetching: Fetching.Optional);
            proposals.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
            Limits.Check(proposals.ConvertAll(proposal => proposal.Change), environment);

            TakeOutIfInheritedByName(project, proposals, stack);
            if (old is null)
                stack.Push(project.Source, proposals);
            else
                stack.Replace(old, project.Source, proposals);
            return null;
        }
        catch (FailureException fault)
        {
            stack.Remove(layer => layer == old);
            return project with { Fault = fault.Message };
        }
    }

    /// <summary>A parent may have applied the project, and the record of that be gone.</summary>
    private static void TakeOutIfInheritedByName(Project project, List<Proposal> proposals, LayerStack stack)
    {
        var byNameAlone = new LayerSource(project.Name, LayerOrigin.Unknown);
        if (!stack.Layers.Any(layer => layer.Source == byNameAlone))
            return;
        stack.Remove(layer => layer.Source == byNameAlone);
        stack.TakeOutUnrecorded(proposals.ConvertAll(proposal => proposal.Patch));
    }

    /// <summary>Each is mentioned once, until it changes or the user leaves it.</summary>
    private static List<string> NewMentions(List<Project> unapplied, List<Project> all, ProjectNotes notes)
    {
        string Key(Project project) => $"{project.Folder}\n{project.Fault ?? project.ApprovalHash}";
        var fresh = unapplied.FindAll(project => !notes.Mentioned.Contains(Key(project)));
        notes.Mentioned = unapplied.ConvertAll(Key);
        return fresh.ConvertAll(
            project => Mention(project, project.Folder == all[^1].Folder ? "" : " " + Quoting.Posix(project.Folder))
        );
    }

    private sealed record Request(string? Changed, bool Anew, Action<Transaction>? First);

    /// <param name="Going">The layers to take out.</param>
    /// <param name="Coming">The projects to apply, in the place of their layers if those stay.</param>
    private sealed record Plan(List<Layer> Going, List<Project> Coming);
}
