using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Tells of what a save has written that may not hold in another shell.</summary>
internal sealed class SaveCautions(Caller caller, CurrentVariables variables, Terminal terminal)
{
    /// <param name="toSave">The command that saves to the same place.</param>
    /// <param name="toDrop">The one that takes variables out there.</param>
    /// <param name="quiet">Whether only somebody who is watching is told.</param>
    public void Print(List<Proposal> saved, string toSave, string toDrop, bool quiet)
    {
        if (WholeValues.ChoiceIn(saved, caller.WasEditedAsList, toSave) is { } choice)
            terminal.Advise(choice, quiet);

        var ofSession = saved.FindAll(one => one.Change.After is not null && variables.TraitsOf(one.Name).EndsWithSession);
        var names = ofSession.ConvertAll(one => one.Name);
        var command = string.Join(' ', [toDrop, .. names]);
        if (names.Count > 0)
            terminal.Advise(
                $"{Wording.FewNames(names)}: saved, but right only in this session. To take that out: {command}",
                quiet
            );
    }

    /// <param name="undefined">The changes that undefine a variable to which the snapshot gave a value.</param>
    public void PrintOfUndefined(List<Proposal> undefined, string snapshot, bool quiet)
    {
        var names = undefined.ConvertAll(change => change.Name);
        if (names.Count > 0)
            terminal.Advise(
                $"{Wording.FewNames(names)}: a shell that loads {snapshot} now loses its own value too. "
                    + $"To only take that out of the snapshot: ep delete {Quoting.Posix(snapshot)} {string.Join(' ', names)}",
                quiet
            );
    }
}
