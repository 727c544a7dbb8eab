using Envprobe.Host.Platform;
using Envprobe.Host.Secrets;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Puts the secrets of a save into a store, for the snapshot to hold their references.</summary>
internal sealed class SecretMover(SnapshotStore snapshots, SecretKeeper keeper, CurrentVariables variables)
{
    /// <summary>The secrets that a snapshot holds in clear, each as the change that sets it.</summary>
    public List<Proposal> InClear(string snapshot)
    {
        var patches = snapshots.Exists(snapshot) ? snapshots.Read(snapshot).Patches : [];
        patches.FindAll(patch => patch.IsUnseen).ForEach(patch => variables.Conceal(patch.Name));
        var assignments = patches.Where(patch => patch.Patch is Assignment one && !HiddenReferences.AreIn(one.Value));
        var changes = assignments.Select(patch => Proposal.ToApply(variables.GetFor(patch), patch, null));
        return [.. changes.Where(SecretKeeper.IsInClear)];
    }

    /// <returns>The changes, with references in the place of secrets.</returns>
    public List<Proposal> Move(List<Proposal> changes, string store, string snapshot) =>
        changes.ConvertAll(change =>
        {
            if (!SecretKeeper.IsInClear(change))
                return change;
            var reference = FreeReference(store, snapshot, change.Name);
            keeper.Write(reference, change.Change.After!);
            return change.KeptIn(reference);
        });

    private static string Plain(string text) =>
        string.Concat(
            text.Select(character => char.IsAsciiLetterOrDigit(character) || character is '/' or '-' ? character : '_')
        );

    /// <summary>A copied or renamed snapshot still refers to the key of the old name, and must keep its value.</summary>
    private string FreeReference(string store, string snapshot, string variable)
    {
        var owner = snapshots.FileNamedBy(snapshot) is { } file ? "file-" + Sha256.Of(RawText.Encode(file))[..12] : Plain(snapshot);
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
