using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Settings;

/// <summary>Which variables take part in diffs and snapshots.</summary>
internal sealed class Tracking(Caller caller, UserFolders folders, CurrentVariables variables)
{
    /// <summary>The shell's settings; null if it is not hooked.</summary>
    public TrackingScope? Local { get; } = caller.IsHooked ? new TrackingScope("local", caller.Session.Folder.Path) : null;

    /// <summary>The user's settings.</summary>
    public TrackingScope Global { get; } = new("global", folders.Config);

    /// <param name="isNamedNow">Whether this command, or what it reads, names the variable.</param>
    public bool IsTracked(string name, bool isNamedNow = false)
    {
        if (Chosen(name) is { } chosen)
            return chosen;
        var traits = variables.TraitsOf(name);
        if (Owner(name, traits) is not null)
            return false;
        if (traits.IsHidden && !isNamedNow && !caller.WasNamed(name))
            return false;
        return Local?.Default ?? Global.Default ?? true;
    }

    /// <summary>Why a variable is not the user's to change; null if it is, or if they have chosen to track it.</summary>
    public string? WhyLeftAlone(string name)
    {
        var owner = Owner(name, variables.TraitsOf(name));
        return owner is null || Chosen(name) == true ? null : owner;
    }

    /// <summary>Whether a snapshot's value for it is skipped in a shell that has no tracking of its own.</summary>
    public bool IsLeftAloneInNewShells(string name, VariableTraits traits) =>
        Owner(name, traits) is not null && (Global.ForName(name) ?? Global.ForPattern(name)?.IsTracked) != true;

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

    /// <summary>What the user has said of this name, or of a pattern that it matches.</summary>
    public bool? Chosen(string name) =>
        Local?.ForName(name) ?? Global.ForName(name) ?? Local?.ForPattern(name)?.IsTracked ?? Global.ForPattern(name)?.IsTracked;
}
