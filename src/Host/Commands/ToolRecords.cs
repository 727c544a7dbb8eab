using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Envprobe can take out what another tool has changed, but leaves that tool's records alone.</summary>
internal sealed class ToolRecords(Caller caller, CurrentVariables variables, Terminal terminal)
{
    /// <summary>Says so for each tool that has been used in this shell.</summary>
    /// <param name="quiet">Whether only somebody who is watching is told.</param>
    public void Mention(bool quiet)
    {
        foreach (var change in Environments.Compare(caller.Journal.FirstEnvironment, caller.Environment))
        {
            if (change.After is not [_, ..] || variables.TraitsOf(change.Name).ClearedBy is not { } command)
                continue;

            terminal.Advise(
                $"{change.Name} still says {change.After}, though its changes may be gone now. To end that too: {command}",
                quiet
            );
        }
    }
}
