using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>What the user has said with <c>--replace</c> and <c>--unset</c>, and that the changes alone cannot tell.</summary>
internal sealed class WholeValues
{
    private readonly string[] replaced;
    private readonly string[] unset;
    private readonly CurrentVariables variables;

    public WholeValues(string[]? replace, string[]? unset, CurrentVariables variables)
    {
        (replaced, this.unset, this.variables) = ([.. (replace ?? []).Distinct()], [.. (unset ?? []).Distinct()], variables);
        if (!replaced.Concat(this.unset).All(VariableName.IsPortable))
            throw new UsageException("--replace and --unset take the name of a variable", "Give the option once for each.");
        if (replaced.Intersect(this.unset).FirstOrDefault() is { } both)
            throw new UsageException($"give only one of --replace and --unset for {both}");
    }

    public IEnumerable<string> Names => replaced.Concat(unset);

    /// <summary>
    /// A list that was unset does not show whether it was assigned or added to, unless <c>ep</c> did the adding.
    /// </summary>
    /// <param name="command">The save, as the user would type it again.</param>
    /// <returns>Null if the save has made no such choice.</returns>
    public static string? ChoiceIn(List<Proposal> saved, Predicate<string> wasEditedAsList, string command)
    {
        var lists = saved.FindAll(one => one.Patch.Patch is ListPatch && string.IsNullOrEmpty(one.Change.Before));
        lists.RemoveAll(one => wasEditedAsList(one.Name) || ((ListType)one.Type).Parse(one.Change.After).Contains(""));
        return lists.Count == 0
            ? null
            : $"{Wording.FewNames(lists.Select(one => one.Name))}: saved as an addition to what a shell has. "
                + $"To replace that instead: {command} --replace {lists[0].Name}";
    }

    /// <summary>The shell's changes as they are to be saved.</summary>
    /// <param name="isStored">Whether the file has a variable already. If not, it gets the present value.</param>
    public List<Proposal> Apply(List<Proposal> changes, Predicate<string> isStored)
    {
        var taken = changes.FindAll(change => !unset.Contains(change.Name) || change.Change.After is null);
        foreach (var name in replaced.Where(name => !isStored(name) && !changes.Exists(change => change.Name == name)))
        {
            var value = variables.ValueOf(name)
                ?? throw new FailureException($"{name} is not defined", $"To save that it must be so, give: --unset {name}");
            var whole = Proposal.Setting(variables.Require(name), value, value);
            taken.Add(whole.Variable.Type.IsSecret ? whole.AsSecret() : whole);
        }

        return taken.ConvertAll(change => replaced.Contains(change.Name) ? change.AsWhole() : change);
    }

    /// <summary>What is written though the shell has no such change. A stored list comes to be its own entries alone.</summary>
    /// <param name="saved">From <see cref="Apply"/>.</param>
    /// <param name="stored">What the file says so far.</param>
    public List<VariablePatch> ForFileAlone(List<Proposal> saved, List<VariablePatch> stored)
    {
        bool IsUnsaved(string name) => !saved.Exists(change => change.Name == name);
        var patches = unset.Where(IsUnsaved).Select(name => new VariablePatch(name, new Assignment(null))).ToList();
        foreach (var list in stored.Where(one => one.Patch is ListPatch && replaced.Contains(one.Name) && IsUnsaved(one.Name)))
            patches.Add(list with { Patch = new Assignment(list.Apply(new PlainText(isSecret: false), value: null) ?? "") });
        return patches;
    }

    /// <summary>A line for each of those.</summary>
    public string Sentence(VariablePatch patch, Wording wording) =>
        patch.Patch is Assignment { Value: { } value }
            ? $"Variable '{patch.Name}' is saved with the whole value '{wording.Show(variables.GetFor(patch), value)}'."
            : $"Variable '{patch.Name}' is saved as undefined.";
}
