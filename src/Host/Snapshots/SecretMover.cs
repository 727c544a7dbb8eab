using Envprobe.Host.Platform;
using Envprobe.Host.Secrets;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Puts the secrets of a save into a store, for the snapshot to hold their references.</summary>
internal sealed class SecretMover(SnapshotStore snapshots, SecretKeeper keeper, CurrentVariables variables)
{
    /// <summary>The references that this command has written to.</summary>
    private readonly List<string> written = [];

    /// <summary>The secrets that a snapshot holds in clear, each as the change that sets it.</summary>
    public List<Proposal> InClear(string snapshot) => InClear(snapshots.Exists(snapshot) ? snapshots.Read(snapshot).Patches : []);

    public List<Proposal> InClear(List<VariablePatch> patches)
    {
        var assignments = patches.Where(patch => patch.Patch is Assignment one && !HiddenReferences.AreIn(one.Value));
        return
        [
            .. assignments.Select(patch => Proposal.ToApply(variables.GetFor(patch), patch, null)).Where(one => one.WritesSecret),
        ];
    }

    /// <returns>The changes, with references in the place of secrets.</returns>
    public List<Proposal> Move(List<Proposal> changes, string store, string snapshot) =>
        changes.ConvertAll(change => change.WritesSecret ? MoveFor(snapshot, change, store) : change);

    /// <summary>
    /// A change that only takes a secret out of a list stays as it is. A store would keep the rest of that list.
    /// </summary>
    /// <param name="usual">Its reference, unless that is taken. It then gets a number.</param>
    /// <param name="ofOthers">The references of other variables.</param>
    public Proposal Move(Proposal change, string usual, IEnumerable<string> ofOthers)
    {
        if (change.Change.After is not { } value || !change.IsSecret(value))
            return change;

        // A store may keep its keys as files on a volume that ignores case, where https_proxy would replace HTTPS_PROXY.
        var taken = ofOthers.Concat(written).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var numbered = Enumerable.Range(2, taken.Count).Select(number => $"{usual}-{number}");
        var reference = numbered.Prepend(usual).First(one => !taken.Contains(one));
        keeper.Write(reference, value);
        written.Add(reference);
        return change.KeptIn(reference);
    }

    /// <param name="present">
    /// What the project refers to for it now. Such a key is kept, or each teammate's save would change it.
    /// </param>
    public static string ReferenceInProject(string store, string folder, string variable, string? present)
    {
        var (beginning, end) = ($"{store}:envprobe/project-", "/" + Plain(variable));
        var isOurs =
            present is not null && present.StartsWith(beginning, StringComparison.Ordinal) && present.Split('/').Length == 3;
        if (
            isOurs
            && present!.EndsWith(end, StringComparison.Ordinal)
            && !present.Contains('$')
            && !HiddenReferences.AreIn(present)
        )
            return present;
        return $"{beginning}{Plain(Path.GetFileName(folder))}-{Sha256.Of(RawText.Encode(folder))[..8]}{end}";
    }

    private static string Plain(string text) =>
        string.Concat(
            text.Select(character => char.IsAsciiLetterOrDigit(character) || character is '/' or '-' ? character : '_')
        );

    /// <summary>A copied or renamed snapshot still refers to the key of the old name, and must keep its value.</summary>
    private Proposal MoveFor(string snapshot, Proposal change, string store)
    {
        var owner = snapshots.FileNamedBy(snapshot) is { } file
            ? "file-" + Sha256.Of(RawText.Encode(file))[..12]
            : Plain(snapshot);
        var ofOtherSnapshots = snapshots.Names().Where(other => other != snapshot).SelectMany(PatchesOf);
        var others = ofOtherSnapshots.Concat(PatchesOf(snapshot).Where(patch => patch.Name != change.Name));
        return Move(change, $"{store}:envprobe/{owner}/{Plain(change.Name)}", others.Select(one => one.From).OfType<string>());
    }

    private List<VariablePatch> PatchesOf(string snapshot)
    {
        try
        {
            return snapshots.Read(snapshot).Patches;
        }
        catch (FailureException)
        {
            // Another snapshot's damage is no reason to refuse this save.
            return [];
        }
    }
}
