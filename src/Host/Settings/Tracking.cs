namespace Envprobe.Host.Settings;

/// <summary>Which variables take part in diffs and snapshots.</summary>
/// <param name="local">The shell's settings, if it is hooked.</param>
/// <param name="global">The user's settings.</param>
/// <param name="traitsOf">What the heuristics know of a name.</param>
/// <param name="wasNamed">Whether an earlier command in this shell has named a hidden variable.</param>
internal sealed class Tracking(
    TrackingScope? local,
    TrackingScope global,
    Func<string, VariableTraits> traitsOf,
    Func<string, bool> wasNamed
)
{
    public TrackingScope? Local => local;

    public TrackingScope Global => global;

    /// <param name="name">The variable.</param>
    /// <param name="isNamedNow">Whether this command, or what it reads, names the variable.</param>
    public bool IsTracked(string name, bool isNamedNow = false)
    {
        if (Chosen(name) is { } chosen)
            return chosen;
        var traits = traitsOf(name);
        if (Owner(name, traits) is not null)
            return false;
        if (traits.IsHidden && !isNamedNow && !wasNamed(name))
            return false;
        return local?.Default ?? global.Default ?? true;
    }

    /// <summary>Why a variable is not the user's to change; null if it is, or if they have chosen to track it.</summary>
    public string? WhyLeftAlone(string name)
    {
        var owner = Owner(name, traitsOf(name));
        return owner is null || Chosen(name) == true ? null : owner;
    }

    private static string? Owner(string name, VariableTraits traits)
    {
        if (traits.ChangedByShell)
            return $"the shell keeps {name} by itself";
        if (traits.IsPrompt)
            return $"{name} belongs to the shell's prompt";
        if (traits.IsBookkeeping)
            return $"another tool keeps its records in {name}";
        return null;
    }

    private bool? Chosen(string name) =>
        local?.ForName(name) ?? global.ForName(name) ?? local?.ForPattern(name)?.IsTracked ?? global.ForPattern(name)?.IsTracked;
}
