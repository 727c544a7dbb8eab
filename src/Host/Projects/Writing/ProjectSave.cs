using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Writes one save into the draft of a project's own files.</summary>
internal sealed class ProjectSave(
    ProjectDraft draft,
    WriteTarget target,
    CurrentVariables variables,
    Dictionary<string, Destination> destinations
)
{
    public Dictionary<string, Destination> Destinations => destinations;

    /// <summary>The variables of which a file has nothing left to say.</summary>
    public List<string> TakenOut { get; } = [];

    /// <summary>The names that the shared file has got under "needs".</summary>
    public List<string> NewNeeds { get; } = [];

    /// <summary>The names that have left "needs" because the user has undefined them.</summary>
    public List<string> EndedNeeds { get; } = [];

    /// <summary>The variables that had a reference in their text, and now have a plain value.</summary>
    public List<string> Flattened { get; } = [];

    /// <summary>The variables that had a default, and now have a value.</summary>
    public List<string> ReplacedDefaults { get; } = [];

    /// <summary>Moves what a private part says of some variables to the shared file.</summary>
    public void Share(ProjectFile from, List<VariablePatch> patches)
    {
        if (patches.Count == 0)
            return;

        Merge(
            ProjectFile.Shared,
            patches.ConvertAll(one => Proposal.ToApply(variables.Get(one.Name), one, variables.ValueOf(one.Name)))
        );
        foreach (var name in patches.Select(patch => patch.Name))
        {
            draft.Edit(from, target.StageKeyOf(name)).Edit(dropped: [name], written: []);
            destinations[name] = new(SharingReason.SharedByUser) { Stage = target.StageOf(name) };
        }
    }

    /// <summary>Puts references to a store in the place of a private part's secrets.</summary>
    public void KeepInStore(ProjectFile file, List<Proposal> moved)
    {
        Merge(file, moved);
        moved.ForEach(one => destinations[one.Name] = Destination.ChosenAs(file) with { Stage = target.StageOf(one.Name) });
    }

    public void Write(List<Proposal> changes)
    {
        foreach (var file in Enumerable.Reverse(draft.Project.OwnFiles))
            Merge(file, changes.FindAll(change => destinations[change.Name].Part == file));

        static bool ConcernsTeam(Destination destination) =>
            destination is { Stage: null, Part: not ProjectFile.Worktree, Reason: not SharingReason.PrivateByUser };
        WriteNeeds(changes.FindAll(change => ConcernsTeam(destinations[change.Name])));
    }

    /// <summary>
    /// Taking out what the file itself puts in drops that line. The opposite edit would hurt those who have it anyway.
    /// </summary>
    /// <returns>Null if nothing is left to say of the variable.</returns>
    public static VariablePatch? Merged(VariablePatch? earlier, Proposal change)
    {
        if (earlier is not null && change.Change.After is null)
            return null;

        var merged = change.After(earlier);
        if (earlier?.Patch is not ListPatch before || merged.Patch is not ListPatch list)
            return merged;

        var added = before.Edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry).ToHashSet();
        var edits = list.Edits.Where(edit => edit.Action != ListAction.Remove || !added.Contains(edit.Entry)).ToList();
        return edits.Count == 0 ? null : merged with { Patch = new ListPatch(edits) };
    }

    private void Merge(ProjectFile file, List<Proposal> changes)
    {
        foreach (var ofOneStage in changes.GroupBy(change => target.StageKeyOf(change.Name)))
            Merge(draft.Edit(file, ofOneStage.Key), file, [.. ofOneStage]);
    }

    private void Merge(SnapshotEditor editor, ProjectFile file, List<Proposal> changes)
    {
        var earlier = editor.Json.Read(variables.TypeOf).ToDictionary(patch => patch.Name);
        var merged = changes.Select(one => Merged(earlier.GetValueOrDefault(one.Name), one)).OfType<VariablePatch>().ToList();
        TakenOut.AddRange(changes.Select(change => change.Name).Except(merged.Select(patch => patch.Name)));

        bool HasReference(string name) =>
            editor.Json.IsPortable
            && earlier.GetValueOrDefault(name) is { Patch: Assignment, From: null }
            && editor.Json.ReadStored(name)!.Texts().Any(PortablePaths.RefersToVariable);
        var assigned = changes.Where(change => change.Patch.Patch is Assignment { Value: not null });
        ReplacedDefaults.AddRange(assigned.Select(change => change.Name).Where(editor.Json.HasDefault));
        Flattened.AddRange(assigned.Select(change => change.Name).Where(HasReference).Except(ReplacedDefaults));

        // What is published is no secret any more.
        editor.Edit(
            [.. changes.Select(change => change.Name)],
            [.. merged.Select(one => file == ProjectFile.Shared ? one with { IsSecret = false } : one)]
        );
    }

    private void WriteNeeds(List<Proposal> changes)
    {
        bool GivesSecret(Proposal change) =>
            destinations[change.Name].Reason == SharingReason.Secret && change.Change.After is { } value
            && change.IsSecret(value);
        var sharedFile = draft.Project.PartAt(draft.Project.SharedFile)?.Json;
        NewNeeds.AddRange(changes.Where(GivesSecret).Select(change => change.Name).Except(sharedFile?.Variables.Names ?? []));

        var undefined = changes.Where(change => change.Change.After is null).Select(change => change.Name);
        var shared = destinations.Where(one => one.Value is { IsShared: true, Stage: null }).Select(one => one.Key);
        var listed = sharedFile?.Needs ?? [];
        var ended = listed.Intersect(undefined.Concat(shared)).ToList();
        EndedNeeds.AddRange(ended.Intersect(undefined));
        if (NewNeeds.Count + ended.Count > 0)
            draft.Edit(ProjectFile.Shared).ChangeNeeds(NewNeeds, ended);
    }
}
