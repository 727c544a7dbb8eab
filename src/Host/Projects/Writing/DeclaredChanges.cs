using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// Holds the changes of a save against what the project's files declare. The shell may not know that, as when the project's
/// script has failed.
/// </summary>
/// <param name="variables">The shell's, with those declarations.</param>
internal sealed class DeclaredChanges(CurrentVariables variables)
{
    /// <summary>The same changes, marked as secret where they have a declared secret. Fails if one does not fit.</summary>
    public List<Proposal> Screen(List<Proposal> changes) => changes.ConvertAll(Screen);

    /// <summary>Fails for a declared secret. A reference to a store is none.</summary>
    public void RequireShareable(IEnumerable<VariablePatch> patches)
    {
        if (patches.FirstOrDefault(one => one.From is null && variables.Get(one.Name).IsDeclaredSecret) is { Name: var name })
            throw new FailureException(
                $"{name} is declared secret, so a save never shares it",
                $"To share a throwaway value: ep project set --shared {name}=VALUE"
            );
    }

    private Proposal Screen(Proposal change)
    {
        bool IsOtherSecret(string name) => name != change.Name && variables.Declarations.IsSecret(name, variables.ValueOf(name));
        var secrets = variables.Declarations.SecretNames.Where(IsOtherSecret).Select(variables.ValueOf);
        bool IsInChange(string secret) => change.Patch.Texts().Any(text => KnownSecrets.SpansOf(secret, text).Count > 0);
        var hasSecret = change.Patch.From is null && secrets.OfType<string>().Any(IsInChange);
        if (variables.Declarations.Of(change.Name) is null && (!hasSecret || change.Patch.IsSecret))
            return change;

        var marked = hasSecret || variables.Get(change.Name).IsDeclaredSecret ? change.AsSecret() : change;
        var variable = variables.GetFor(marked.Patch);
        if (change.Change.After is { } value && variable.RuleBrokenBy(value, variables.Environment) is { } rule)
            throw new FailureException(
                $"{change.Name} cannot be saved with this value: {rule}",
                $"Nothing was saved. To write it all the same: ep project set --force {change.Name}=VALUE"
            );
        return marked.Of(variable);
    }
}
