using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Settings;

/// <summary>Picks the variables that a diff or a snapshot takes in, and says why where the user would miss one.</summary>
internal sealed class TrackedVariables(CurrentVariables variables, Tracking tracking)
{
    /// <summary>
    /// Whether a project's script may be given a value for it, and may give one. The records of a tool that the script runs,
    /// such as conda, have to come and go with that tool's changes. Those of a tool with a hook stay that tool's.
    /// </summary>
    public bool PassesScripts(string name)
    {
        var isRecord = variables.TraitsOf(name) is { IsBookkeeping: true, DiffersByTerminal: false };
        return variables.Get(name).IsManaged
            && (isRecord ? tracking.Chosen(name) != false : tracking.IsTracked(name, isNamedNow: true));
    }

    /// <param name="only">The variables that the user has named; null for all.</param>
    /// <param name="messages">Is told of one that is left out.</param>
    /// <returns>Null if the variable is left out.</returns>
    public Variable? Take(string name, string[]? only, bool isInSnapshot, IMessages messages)
    {
        if (only is not null && Array.IndexOf(only, name) < 0)
            return null;
        var variable = variables.Get(name);
        var isNamed = isInSnapshot || only is not null;
        if (variable.IsManaged && tracking.IsTracked(name, isNamed))
            return variable;

        if (!variable.IsManaged && isNamed)
            messages.Warn($"Skipped: {variable.WhyUnmanaged}.");
        else if (only is not null)
            messages.Warn($"Skipped: {name} is not tracked. To track it: epc track --track {name}");
        else if (isInSnapshot && tracking.WhyLeftAlone(name) is { } reason)
            messages.Remark($"Skipped: {reason}. To track it: epc track --track {name}");
        return null;
    }
}
