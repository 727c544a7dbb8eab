using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Which of a project's files a saved change goes to, and why.</summary>
internal enum Destination
{
    Shared,

    /// <summary>The user has asked for the private part, or the variable is theirs to set.</summary>
    Private,

    /// <summary>The private part, as the text is or holds a secret.</summary>
    Secret,

    /// <summary>The private part, as the text came from there, or from a file that git ignores.</summary>
    Unshared,
}

/// <summary>One save into a project: it sorts the changes between the two files, and writes them into the draft.</summary>
/// <param name="draft">Gets them.</param>
/// <param name="contents">What the files said before.</param>
/// <param name="variables">The shell's.</param>
/// <param name="chosen">Where the user wants them all; null to decide for each.</param>
internal sealed class ProjectSave(ProjectDraft draft, ProjectContents contents, CurrentVariables variables, Destination? chosen)
{
    private readonly Dictionary<string, VariablePatch> privatePatches = contents
        .PatchesOf(isPrivate: true)
        .ToDictionary(one => one.Name);
    private readonly Dictionary<string, VariablePatch> sharedPatches = contents
        .PatchesOf(isPrivate: false)
        .ToDictionary(one => one.Name);
    private readonly SharedSecrets secrets = new(variables, draft.Project.Folder);

    /// <summary>Where each variable went.</summary>
    public Dictionary<string, Destination> Destinations { get; } = [];

    /// <summary>The names that the shared file has got under "needs".</summary>
    public List<string> NewNeeds { get; } = [];

    /// <summary>The names that have left "needs" because the user has undefined them.</summary>
    public List<string> EndedNeeds { get; } = [];

    /// <summary>The variables that had a reference in their text, and now have a plain value.</summary>
    public List<string> Flattened { get; } = [];

    private HashSet<string> Personal => field ??= [.. contents.Overridden(isPrivate: false).Keys, .. contents.AskedOfEachUser()];

    /// <summary>Moves what the private part says of some variables to the shared file.</summary>
    public void Share(List<VariablePatch> patches)
    {
        if (patches.Count == 0)
            return;

        Merge(
            isPrivate: false,
            patches.ConvertAll(one => Proposal.ToApply(variables.Get(one.Name), one, variables.ValueOf(one.Name)))
        );
        draft.Edit(isPrivate: true).Edit([.. patches.Select(patch => patch.Name)], written: []);
        patches.ForEach(patch => Destinations[patch.Name] = Destination.Shared);
    }

    /// <summary>Puts references to a store in the place of the private part's secrets.</summary>
    public void KeepInStore(List<Proposal> moved)
    {
        Merge(isPrivate: true, moved);
        moved.ForEach(change => Destinations[change.Name] = Destination.Private);
    }

    /// <param name="changes">Those of the shell.</param>
    /// <param name="unshared">The variables whose texts came from a file that is not shared.</param>
    /// <param name="borrowed">Those whose references to a store belong to some other project or snapshot.</param>
    public void Write(List<Proposal> changes, ICollection<string> unshared, List<string> borrowed)
    {
        changes.ForEach(change => Destinations[change.Name] = chosen ?? DestinationOf(change, unshared, borrowed));
        Merge(isPrivate: true, changes.FindAll(change => Destinations[change.Name] != Destination.Shared));
        Merge(isPrivate: false, changes.FindAll(change => Destinations[change.Name] == Destination.Shared));
        if (chosen != Destination.Private)
            WriteNeeds(changes);
    }

    /// <summary>The private part applies last, so a change to what it says has to go there.</summary>
    private static bool Overlap(Proposal change, VariablePatch earlier)
    {
        if (change.Patch.Patch is not ListPatch now || earlier.Patch is not ListPatch before)
            return true;
        return now.Edits.Select(edit => edit.Entry).Intersect(before.Edits.Select(edit => edit.Entry)).Any();
    }

    /// <summary>
    /// Taking out what the file itself puts in drops that line. The opposite edit would hurt those who have it anyway.
    /// </summary>
    /// <returns>Null if nothing is left to say of the variable.</returns>
    private static VariablePatch? Merged(VariablePatch? earlier, Proposal change)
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

    private Destination DestinationOf(Proposal change, ICollection<string> unshared, List<string> borrowed)
    {
        if ((privatePatches.TryGetValue(change.Name, out var own) && Overlap(change, own)) || Personal.Contains(change.Name))
            return Destination.Private;

        // Merging can bring in more than the change has, such as the entry that another follows.
        var earlier = sharedPatches.GetValueOrDefault(change.Name);
        var newTexts = (Merged(earlier, change)?.Texts() ?? []).Except(earlier?.Texts() ?? []);
        if (borrowed.Contains(change.Name) || secrets.AreIn(change, newTexts))
            return Destination.Secret;
        return unshared.Contains(change.Name) ? Destination.Unshared : Destination.Shared;
    }

    private void Merge(bool isPrivate, List<Proposal> changes)
    {
        if (changes.Count == 0)
            return;

        var editor = draft.Edit(isPrivate);
        var earlier = editor.Json.Read(variables.TypeOf).ToDictionary(patch => patch.Name);
        var merged = changes.Select(change => Merged(earlier.GetValueOrDefault(change.Name), change)).OfType<VariablePatch>();

        bool HasReference(string name) =>
            editor.Json.IsPortable
            && earlier.GetValueOrDefault(name) is { Patch: Assignment, From: null }
            && editor.Json.ReadStored(name).Texts().Any(PortablePaths.RefersToVariable);
        var assigned = changes.Where(change => change.Patch.Patch is Assignment { Value: not null });
        Flattened.AddRange(assigned.Select(change => change.Name).Where(HasReference));

        // What is published is no secret any more.
        editor.Edit(
            [.. changes.Select(change => change.Name)],
            [.. merged.Select(one => isPrivate ? one : one with { IsSecret = false })]
        );
    }

    private void WriteNeeds(List<Proposal> changes)
    {
        bool GivesSecret(Proposal change) =>
            Destinations[change.Name] == Destination.Secret && change.Change.After is { } value && change.IsSecret(value);
        NewNeeds.AddRange(changes.Where(GivesSecret).Select(change => change.Name).Except(sharedPatches.Keys));

        var undefined = changes.Where(change => change.Change.After is null).Select(change => change.Name);
        var shared = Destinations.Where(one => one.Value == Destination.Shared).Select(one => one.Key);
        var listed = draft.Project.PartAt(draft.Project.SharedFile)?.Json?.Needs ?? [];
        var ended = listed.Intersect(undefined.Concat(shared)).ToList();
        EndedNeeds.AddRange(ended.Intersect(undefined));
        if (NewNeeds.Count + ended.Count > 0)
            draft.Edit(isPrivate: false).ChangeNeeds(NewNeeds, ended);
    }
}
