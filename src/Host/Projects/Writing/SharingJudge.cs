using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Why a saved change goes where it does. With any but the first two, that is a private part.</summary>
internal enum SharingReason
{
    NothingAgainst,
    SharedByUser,
    PrivateByUser,
    WorktreeByUser,
    DeclaredSecret,
    InPrivatePart,
    InWorktree,
    Overridden,
    AskedOfEachUser,
    Secret,

    /// <summary>Its text came from a private part, or from a file that git ignores.</summary>
    Unshared,
}

/// <param name="Reason">It also tells which of the project's files gets the change.</param>
/// <param name="File">The file that the reason is about, if any.</param>
internal sealed record Destination(SharingReason Reason, string? File = null)
{
    /// <summary>The stage that gets it; null if it is for all.</summary>
    public Stage? Stage { get; init; }

    public bool IsShared => Part == ProjectFile.Shared;

    public ProjectFile Part =>
        Reason switch
        {
            SharingReason.NothingAgainst or SharingReason.SharedByUser => ProjectFile.Shared,
            SharingReason.WorktreeByUser or SharingReason.InWorktree => ProjectFile.Worktree,
            _ => ProjectFile.Private,
        };

    /// <summary>For a file that the user has chosen.</summary>
    public static Destination ChosenAs(ProjectFile file) =>
        new(
            file switch
            {
                ProjectFile.Shared => SharingReason.SharedByUser,
                ProjectFile.Private => SharingReason.PrivateByUser,
                _ => SharingReason.WorktreeByUser,
            }
        );
}

/// <summary>The one judge of what a save shares unasked. It may run git, so it comes before the lock.</summary>
/// <param name="unshared">Traces texts to the files that are not in git.</param>
/// <param name="borrowed">The variables whose references to a store belong to some other project or snapshot.</param>
internal sealed class SharingJudge(ProjectContents contents, UnsharedFiles unshared, List<string> borrowed, Journal journal)
{
    private readonly List<VariablePatch> worktreePatches = contents.PatchesOf(ProjectFile.Worktree);
    private readonly List<VariablePatch> privatePatches = contents.PatchesOf(ProjectFile.Private);
    private readonly List<VariablePatch> sharedPatches = contents.PatchesOf(ProjectFile.Shared);
    private readonly Dictionary<string, string> overridden = contents.Overridden(ProjectFile.Shared, journal);
    private readonly HashSet<string> askedOfEachUser = [.. contents.AskedOfEachUser()];

    public Destination DestinationOf(Proposal change)
    {
        if (worktreePatches.Exists(own => own.Name == change.Name && Overlap(change, own)))
            return new(SharingReason.InWorktree);
        if (change.Variable.IsDeclaredSecret && (change.Patch.From is null || borrowed.Contains(change.Name)))
            return new(SharingReason.DeclaredSecret);
        if (privatePatches.Exists(own => own.Name == change.Name && Overlap(change, own)))
            return new(SharingReason.InPrivatePart);
        if (overridden.TryGetValue(change.Name, out var overriding))
            return new(SharingReason.Overridden, overriding);
        if (askedOfEachUser.Contains(change.Name))
            return new(SharingReason.AskedOfEachUser);

        var origin = unshared.OriginOf(change);
        if (borrowed.Contains(change.Name) || WouldBeMasked(change))
            return new(SharingReason.Secret, origin);
        return new(origin is null ? SharingReason.NothingAgainst : SharingReason.Unshared, origin);
    }

    /// <summary>The private part applies last, so a change to what it says has to go there.</summary>
    private static bool Overlap(Proposal change, VariablePatch earlier)
    {
        if (change.Patch.Patch is not ListPatch now || earlier.Patch is not ListPatch before)
            return true;
        return now.Edits.Select(edit => edit.Entry).Intersect(before.Edits.Select(edit => edit.Entry)).Any();
    }

    /// <summary>Merging can bring in more than the change has, such as the entry that another follows.</summary>
    private bool WouldBeMasked(Proposal change)
    {
        var earlier = sharedPatches.Find(patch => patch.Name == change.Name);
        var newTexts = (ProjectSave.Merged(earlier, change)?.Texts() ?? []).Except(earlier?.Texts() ?? []);
        return change.Patch.From is null && newTexts.Any(change.IsSecret);
    }
}
