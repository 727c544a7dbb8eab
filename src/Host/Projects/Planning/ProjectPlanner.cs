using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Scripts;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// The one way from a folder's projects to what they do: in a shell, for <c>exec</c> and <c>export</c>, and for the commands that
/// only tell. It changes no shell, and prints nothing. A store may ask the user, so it comes before any lock.
/// </summary>
internal sealed record ProjectPlanner(LayerPlanner Layers, CurrentVariables Variables)
{
    /// <summary>What follows the folder on the line of <c>exec</c>. The projects' references follow that.</summary>
    public List<Statement> LaterWords { get; init; } = [];

    /// <param name="projects">Those of the folder, the outermost first.</param>
    /// <param name="journal">A copy of the caller's. It ends up as the plan would leave that.</param>
    public ProjectPlan Plan(List<Project> projects, Journal journal, Occasion occasion)
    {
        if (occasion is ProjectSaved save)
            Saving.GiveTo(save.LayerIn(journal), save.Saved, journal);

        var allowed = projects.FindAll(project => project is { State: ProjectState.Allowed, Fault: null });
        var plan = new ProjectPlan(occasion, Staying(allowed, journal, occasion));
        var hadDeclarations = !journal.Declarations.IsEmpty;
        var inputs = new LayerInputs(journal);
        journal.Drop(plan.GoingFrom(journal));
        foreach (var project in allowed)
        {
            var layer = journal.LayerOfProject(project.Folder);
            if (layer is { IsOn: false })
                continue;

            // An outer project's declarations hold for an inner one's values, and an inner one's types may look at any.
            var mustCheckAgain = plan.Coming.Count > 0 && (hadDeclarations || !journal.Declarations.IsEmpty);
            var isOutdated = layer is null
                || mustCheckAgain
                || layer.Source != project.Source
                || occasion.Renews(project.Folder)
                || inputs.HaveChanged(layer)
                || layer.Watches.Exists(file => file.HasChanged);
            if (Evaluate(project, isOutdated, journal, plan) is not { } coming)
                continue;

            coming.ApplyTo(journal, coming.Proposals);
            plan.Add(coming);
        }

        return plan;
    }

    /// <summary>An inner project has to stay above an outer one, so all after the first difference go, and come anew.</summary>
    private static List<string?> Staying(List<Project> allowed, Journal journal, Occasion occasion)
    {
        var layers = journal.AllLayers.FindAll(layer => layer.Source.IsProject && !occasion.TakesOut(layer));
        var folders = allowed.ConvertAll(string? (project) => project.Folder);
        var unloaded = folders.Intersect(layers.Where(layer => !layer.IsOn).Select(layer => layer.Source.Path)).ToList();
        var applied = layers.Where(layer => layer.IsOn).Select(layer => layer.Source.Path);
        var inOrder = applied.Zip(folders.Except(unloaded)).TakeWhile(pair => pair.First == pair.Second);
        return [.. unloaded, .. inOrder.Select(pair => pair.First)];
    }

    /// <summary>Without the snapshots that the project is about to set aside.</summary>
    private static Dictionary<string, string> EnvironmentBeneath(Layer? old, Relations relations, Journal journal)
    {
        bool IsRival(Layer layer) => !layer.Relations.IsOfProject && layer.Relations.FamilySharedWith(relations) is not null;
        var rivals = journal.AllLayers.FindAll(IsRival);
        return rivals.Count == 0
            ? journal.EnvironmentBeneath(old)
            : journal.EnvironmentWith(new Succession(old is null ? rivals : [.. rivals, old], old).LeavesBeneath);
    }

    private static ScriptPermit PermitFor(Project project, Journal journal, Occasion occasion)
    {
        var outer = journal.Layers.FindAll(one => one.Source.IsProject).TakeWhile(one => one.Source.Path != project.Folder);
        return new ScriptPermit(
            [.. outer.Select(layer => layer.Source.Path!)],
            [.. outer.SelectMany(journal.VariablesOf).Distinct()],
            IsForced: occasion is FreshStart { IsForced: true }
        );
    }

    /// <returns>Null if nothing of it has to be applied again.</returns>
    private ComingProject? Evaluate(Project project, bool isOutdated, Journal journal, ProjectPlan plan)
    {
        var save = plan.Occasion.SaveInto(project.Folder);
        var hasOuterChanged = plan.Coming.Count > 0;
        if (!isOutdated && !hasOuterChanged && save is null)
            return null;

        try
        {
            var reader = new DefinitionReader(Variables.TypeOf, plan.Notes);
            var definition = project.ReadDefinition(reader);
            // A store or a script may go by any variable that an outer project gives.
            var isWhole = isOutdated || (hasOuterChanged && (definition.UsesStores || project.RunsScripts));
            var aftermath = isWhole || save is null ? null : new SaveAftermath(save, definition, Variables.TypeOf);
            if (!isWhole && aftermath is not { IsAny: true })
                return null;

            var pipeFailures = new List<StoreFailure>();
            if (project.Parts.Exists(part => part.IsPipe))
                definition = project.ReadDefinition(reader, project.Parts.ConvertAll(part => WithPipeRead(part, pipeFailures)));

            if (LaterWords.Count > 0)
                definition = definition.FollowedBy(LaterWords);

            var old = journal.LayerOfProject(project.Folder);
            var environment = EnvironmentBeneath(old, definition.Relations, journal);
            var requirements = new StageRequirements(project, old, journal);
            requirements.ApplyTo(environment);
            var underneath = Variables.In(environment).Under(journal.DeclarationsBeneath(old)).WithSecretsOf(journal.Patches);
            var permit = project.RunsScripts ? PermitFor(project, journal, plan.Occasion) : null;
            var layer = PlannerFor(old, journal, plan.Occasion).Plan(definition, underneath, permit, plan.Notes, only: null);
            // A store that was not called has named no files.
            if (plan.Occasion is ProjectSaved && old is not null)
                layer.Watches.AddRange(old.Watches.FindAll(file => !layer.Watches.Exists(other => other.Path == file.Path)));
            layer.StoreFailures.InsertRange(0, pipeFailures);
            layer.Proposals.AddRange(requirements.Coverings(layer.Proposals, underneath));
            var changes = layer.Proposals.ConvertAll(proposal => proposal.Change);
            environment.Apply(changes);
            Limits.Check(changes, environment);
            return new ComingProject(project, layer, Only: aftermath?.VariablesIn(layer.Definition, journal.VariablesOf(old!)));
        }
        catch (FailureException fault)
        {
            return new ComingProject(project, Layer: null, fault);
        }
    }

    /// <param name="old">The project's layer; null if it is yet to come.</param>
    private LayerPlanner PlannerFor(Layer? old, Journal journal, Occasion occasion)
    {
        // A save is no reason to ask for a passphrase again.
        var known = new Dictionary<string, string>(Layers.Known);
        foreach (var entry in occasion is ProjectSaved && old is not null ? journal.EntriesOf(old) : [])
        {
            if (entry is { Patch: { From: null, Place.Store: { } store }, Change.After: { } secret })
                known[FetchedSecrets.KeyOfIncluded(store, entry.Change.Name)] = secret;
        }

        return Layers with
        {
            Known = known,
            AsksStoresAgain = occasion is FreshStart { IsForced: true },
            PlaceBeneath = name => journal.PlaceBeneath(old, name),
        };
    }

    private SnapshotPart WithPipeRead(SnapshotPart part, List<StoreFailure> failures)
    {
        try
        {
            var content = part.IsPipe ? Layers.Stores?.ReadPipe(part.Path) : null;
            return content is null
                ? part
                : new SnapshotPart(part.Path, content, null) { Kind = PartKind.Pipe, IsIncluded = true, Stage = part.Stage };
        }
        catch (FailureException failure)
        {
            failures.Add(new StoreFailure("its pipe", failure.Message));
            return part;
        }
    }
}
