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

    /// <summary>
    /// After a command has changed a project or its approval. Without a hook there is no shell to bring up to date.
    /// </summary>
    /// <param name="project">That project, which applies again even if the user had unloaded it.</param>
    /// <param name="first">Comes first in the same transaction.</param>
    public void After(Project? project, Action<Transaction>? first = null)
    {
        if (!caller.IsHooked)
            return;
        Follow(transaction =>
        {
            transaction.State.Projects.Unloaded.RemoveAll(folder => folder == project?.Folder);
            first?.Invoke(transaction);
        });
        // The hook has not seen this happen, and would not notice the folder being left.
        caller.Session.Folder.Watched.CallSoon();
        caller.Session.WarnIfHookIsBelow(HookCall.ProjectLevel, "does not follow projects by itself", terminal);
    }

    /// <param name="first">Comes first in the same transaction.</param>
    public void Follow(Action<Transaction>? first = null)
    {
        var projects = finder.Above(finder.Here);
        var watched = caller.Session.Folder.Watched;
        try
        {
            using var transaction = caller.Session.Begin();
            first?.Invoke(transaction);
            var lines = Apply(projects, transaction);
            transaction.Commit(command: null);
            watched.HeedOtherTools(transaction.State.Projects.Echoes.Count > 0);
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
        var left = gone.Where(old => !come.Exists(layer => layer.Source.Path == old.Source.Path)).Select(
            old => "left " + old.Name
        );
        var entered = come.Select(layer =>
        {
            var verb = gone.Exists(old => old.Source.Path == layer.Source.Path) ? "reloaded" : "entered";
            var names = Wording.FewNames(layer.Variables.Select(variable => variable.Name));
            return names.Length == 0 ? $"{verb} {layer.Name}" : $"{verb} {layer.Name} ({names})";
        });
        return gone.Count + come.Count == 0 ? null : "envprobe: " + string.Join("; ", left.Reverse().Concat(entered));
    }

    /// <returns>What the user is to be told.</returns>
    private List<string> Apply(List<Project> projects, Transaction transaction)
    {
        var stack = bulk.StackOf(transaction);
        var notes = transaction.State.Projects;
        var applied = stack.Layers.Where(layer => layer.Source.IsProject).ToList();
        notes.Unloaded.RemoveAll(folder => !projects.Exists(project => project.Folder == folder));
        bool IsUnloaded(Project project) => notes.Unloaded.Contains(project.Folder) && !applied.Exists(
            layer => layer.Source.Path == project.Folder
        );
        var wanted = projects.FindAll(project => project.State == ProjectState.Allowed && !IsUnloaded(project));

        // An inner project has to stay above an outer one, so all after the first difference are applied anew.
        var staying = applied.Zip(wanted).TakeWhile(pair => pair.First.Source == pair.Second.Source).Count();
        var going = applied[staying..];
        var echoes = new Echoes(transaction, variables, terminal);
        echoes.Cancel();
        echoes.Note(going, stack.Layers);
        stack.Remove(going.Contains);

        var unapplied = projects.FindAll(project => project.State is ProjectState.Pending or ProjectState.Faulty);
        unapplied.AddRange(wanted[staying..].Select(project => TryPush(project, stack, transaction)).OfType<Project>());
        var lines = NewMentions(unapplied, projects, notes);

        var come = stack.Layers.Where(layer => layer.Source.IsProject).Skip(staying).ToList();
        var isQuiet = caller.Environment.GetValueOrDefault(QuietSetting) is not (null or "" or "0");
        if (!isQuiet && Summary(going, come) is { } summary)
            lines.Insert(0, summary);
        return lines;
    }

    /// <returns>The project with its fault; null if it has applied.</returns>
    private Project? TryPush(Project project, LayerStack stack, Transaction transaction)
    {
        try
        {
            var snapshot = new Snapshot(project.Name, project.Folder, resolver.Compose(project.Parts, transaction.Environment));
            // A parent has applied it, and the record of that is gone.
            var byNameAlone = new LayerSource(project.Name, LayerOrigin.Unknown);
            if (stack.Layers.FirstOrDefault(layer => layer.Source == byNameAlone) is { } unknown)
            {
                stack.Remove(layer => layer == unknown);
                stack.TakeOutUnrecorded(snapshot.Patches.FindAll(patch => variables.Get(patch.Name).IsManaged));
            }

            var proposals = resolver.Propose(snapshot, transaction.Environment);
            var environment = new Dictionary<string, string>(transaction.Environment);
            proposals.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
            Limits.Check(proposals.ConvertAll(proposal => proposal.Change), environment);
            stack.Push(project.Source, proposals);
            return null;
        }
        catch (FailureException fault)
        {
            return project with { Fault = fault.Message };
        }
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
}
