using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>What a project is to do in a shell.</summary>
/// <param name="Project">With its fault, if it cannot apply.</param>
/// <param name="Resolved">Null then.</param>
/// <param name="Only">The variables to apply again; null for all.</param>
internal sealed record ProjectChanges(Project Project, Resolved? Resolved, string[]? Only)
{
    public void ApplyTo(Journal journal, List<Proposal> proposals)
    {
        var old = ProjectPlan.LayerOf(Project.Folder, journal);
        if (Resolved is null)
        {
            journal.Drop(old is null ? [] : [old]);
            return;
        }

        var patches = proposals.ConvertAll(proposal => proposal.Patch);
        // A parent may have applied the project, and the record of that be gone.
        if (journal.Layers.FindAll(IsKnownByNameAlone) is [_, ..] byName)
        {
            journal.Drop(byName);
            UnrecordedLayers.TakeOut(journal, patches);
        }
        var layer = ProjectPlan.Apply(journal, Project.Source, patches, Only);
        LayerInputs.Note(layer, Only is null ? Resolved.OutsideNames : [.. layer.Reads.Union(Resolved.OutsideNames)], journal);
    }

    private bool IsKnownByNameAlone(Layer layer) =>
        layer.Source.Origin == LayerOrigin.Unknown
        && (layer.Name == Project.Name || layer.Name.StartsWith(Project.Name + "[", StringComparison.Ordinal));
}

/// <summary>Evaluates the projects that a shell is to get. A store may ask the user, so this comes before the lock.</summary>
internal sealed class ProjectEvaluation(Caller caller, SnapshotResolver resolver, ProjectPipes pipes, ProjectScripts scripts)
{
    /// <param name="projects">Those here, the outermost first.</param>
    /// <param name="plan">What has to happen.</param>
    /// <param name="journal">A copy of the shell's, without the layers that are going. The projects are applied to it.</param>
    /// <param name="saved">The variables that have just been saved into the innermost project.</param>
    /// <param name="anew">Whether scripts run even if their results are kept.</param>
    public List<ProjectChanges> Evaluate(List<Project> projects, ProjectPlan plan, Journal journal, List<string> saved, bool anew)
    {
        var all = new List<ProjectChanges>();
        var inputs = new LayerInputs(journal);
        foreach (var project in projects)
        {
            var layer = ProjectPlan.LayerOf(project.Folder, journal);
            var isComing = plan.Coming.Exists(source => source.Path == project.Folder);
            // What an outer project gives may have changed under it.
            var mayBeStale = layer is { IsOn: true } && (all.Count > 0 || (saved.Count > 0 && project == projects[^1]));
            if (!isComing && !mayBeStale)
                continue;

            var runScript = scripts.Runner(AppliedAround(project, projects, journal), usesKept: !anew);
            if (Evaluate(project, journal, isOutdated: isComing || inputs.HaveChanged(layer!), saved, runScript) is { } changes)
            {
                changes.ApplyTo(journal, changes.Resolved?.Proposals ?? []);
                all.Add(changes);
            }
        }
        return all;
    }

    private static OuterProjects AppliedAround(Project project, List<Project> projects, Journal journal)
    {
        var outer = OuterProjects.None;
        foreach (var other in projects.TakeWhile(other => other.Folder != project.Folder))
        {
            if (ProjectPlan.LayerOf(other.Folder, journal) is { IsOn: true } layer)
                outer = outer.With(other.Folder, journal.VariablesOf(layer));
        }
        return outer;
    }

    /// <summary>The variables that are built from some others, directly or not.</summary>
    private static string[] BuiltFrom(List<string> names, Definition definition)
    {
        var affected = new HashSet<Statement>();
        foreach (var statement in definition.InOrderOfEvaluation(definition.Variables))
        {
            if (statement.Sources.Keys.Any(name => name != statement.Name && names.Contains(name)) || statement.Inputs.Any(affected.Contains))
                affected.Add(statement);
        }
        return [.. definition.Variables.Except(names).Where(name => affected.Contains(definition.LastStatementOf(name)))];
    }

    /// <summary>Whether a script is given any of some variables.</summary>
    private static bool ReachScript(List<string> names, Definition definition) =>
        definition.Scripts.SelectMany(definition.StatementsSeenBy).Any(statement => names.Contains(statement.Name));

    /// <returns>Null if nothing of it has to be applied again.</returns>
    private ProjectChanges? Evaluate(Project project, Journal journal, bool isOutdated, List<string> saved, RunScript runScript)
    {
        try
        {
            var definition = project.ReadDefinition(resolver.Reader);
            // A store or a script may go by any variable. A save changes only what is built from the saved ones.
            var isWhole = isOutdated
                || (saved.Count == 0 ? definition.UsesStores || project.RunsScripts : ReachScript(saved, definition));
            var only = isWhole ? null : BuiltFrom(saved, definition);
            if (only is [])
                return null;
            if (project.Parts.Exists(part => part.IsPipe))
                definition = project.ReadDefinition(resolver.Reader, pipes.PartsOf(project, Fetching.Optional));

            var environment = journal.EnvironmentBeneath(ProjectPlan.LayerOf(project.Folder, journal));
            Func<string, string, string?>? known = saved.Count > 0 ? SecretInShell : null;
            var resolved = resolver.Resolve(definition, environment, Fetching.Optional, only, known, runScript);
            resolved.Proposals.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
            Limits.Check(resolved.Proposals.ConvertAll(proposal => proposal.Change), environment);
            return new ProjectChanges(project, resolved, only);
        }
        catch (FailureException fault)
        {
            var retry = project.RunsScripts ? ". To try again, run 'ep project reload'" : "";
            if (fault is LackingScriptException { Lack: var lack })
                retry = $". To give it, run '{lack.ProjectCommand}'";
            return new ProjectChanges(project with { Fault = fault.Message + retry }, Resolved: null, Only: null);
        }
    }

    /// <summary>A save is no reason to ask for a passphrase again.</summary>
    private string? SecretInShell(string name, string reference)
    {
        var value = caller.Environment.GetValueOrDefault(name);
        return caller.Session.EarlierState.Secrets.ReferenceOf(name, value) == reference ? value : null;
    }
}
