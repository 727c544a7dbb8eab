using Envprobe.Host.Platform;
using Envprobe.Host.Secrets;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Puts the secrets of a save into a store, for the snapshot to hold their references.</summary>
internal sealed class SecretMover(SnapshotStore snapshots, SecretKeeper keeper, CurrentVariables variables)
{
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
        changes.ConvertAll(change => change.WritesSecret ? Move(change, FreeReference(store, snapshot, change.Name)) : change);

    /// <summary>
    /// A change that only takes a secret out of a list stays as it is. A store would keep the rest of that list.
    /// </summary>
    public Proposal Move(Proposal change, string reference)
    {
        if (change.Change.After is not { } value || !change.IsSecret(value))
            return change;

        keeper.Write(reference, value);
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
    private string FreeReference(string store, string snapshot, string variable)
    {
        var owner = snapshots.FileNamedBy(snapshot) is { } file
            ? "file-" + Sha256.Of(RawText.Encode(file))[..12]
            : Plain(snapshot);
        var taken = snapshots.Names().Where(other => other != snapshot).SelectMany(ReferencesOf).ToHashSet();
        var usual = $"{store}:envprobe/{owner}/{Plain(variable)}";
        return Enumerable.Range(2, taken.Count).Select(number => $"{usual}-{number}").Prepend(usual).First(
            one => !taken.Contains(one)
        );
    }

    private IEnumerable<string> ReferencesOf(string snapshot)
    {
        try
        {
            return snapshots.Read(snapshot).Patches.Select(patch => patch.From).OfType<string>();
        }
        catch (FailureException)
        {
            // Another snapshot's damage is no reason to refuse this save.
            return [];
        }
    }
}
