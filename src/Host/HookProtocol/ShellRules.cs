using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.HookProtocol;

/// <summary>What a shell can hold.</summary>
/// <param name="kind">Its name, for messages.</param>
/// <param name="report">What its hook has written for this command.</param>
/// <param name="exported">Its environment at that moment, before any pending change.</param>
internal sealed class ShellRules(string kind, Shell shell, string report, IReadOnlyDictionary<string, string> exported)
{
    /// <summary>Whether the change can be made. If not, the user is told that it is skipped.</summary>
    public bool Allows(Change change, IReadOnlyDictionary<string, string> environment, Terminal terminal)
    {
        if (change.Before == change.After || Refusal(change, environment) is not { } refusal)
            return true;
        terminal.Warn($"Skipped: {refusal}.");
        return false;
    }

    /// <summary>
    /// Those of some changes that can be made, each applied to the environment. The user is told of the others.
    /// </summary>
    public List<Proposal> Holdable(List<Proposal> proposals, Dictionary<string, string> environment, Terminal terminal)
    {
        var holdable = new List<Proposal>();
        foreach (var proposal in proposals)
        {
            if (proposal.Patch.Patch is ListPatch && ListRefusal(proposal.Name, proposal.Change.Before) is { } refusal)
            {
                terminal.Warn($"Skipped: {refusal}.");
            }
            else if (Allows(proposal.Change, environment, terminal))
            {
                environment.Assign(proposal.Name, proposal.Change.After);
                holdable.Add(proposal);
            }
        }
        return holdable;
    }

    public bool HasUnexported(string name) =>
        !exported.ContainsKey(name) && VariableName.IsPortable(name) && shell.HasUnexported(name, report);

    /// <summary>The code that puts an unexported value aside before a change covers it; null if there is none to keep.</summary>
    public string? KeepUnexported(string name) => exported.ContainsKey(name) ? null : shell.KeepUnexported(name, report);

    /// <summary>Why a list cannot be edited entry by entry; null if it can.</summary>
    public string? ListRefusal(string name, string? value)
    {
        if (value is not null || !HasUnexported(name))
            return null;
        return $"'{name}' is set in {kind} but not exported, so its entries would be lost; export it first";
    }

    /// <summary>Why no code may be written for the change; null if it may.</summary>
    public string? Refusal(Change change, IReadOnlyDictionary<string, string> environment)
    {
        if (!VariableName.IsPortable(change.Name))
            return VariableName.Refusal(change.Name);
        var holdsRawBytes = (shell.Capabilities & ShellCapabilities.RawBytes) != 0;
        if (!holdsRawBytes && change.After is not null && !RawText.IsUnicode(change.After))
            return $"the value of '{change.Name}' is not UTF-8, which {kind} cannot hold";
        try
        {
            shell.Check(change, environment, report);
            return null;
        }
        catch (CapabilityException refusal)
        {
            return refusal.Message;
        }
    }
}
