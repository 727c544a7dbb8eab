using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>A variable as a file with an entry to a line, in one hunk that <c>patch</c> would take.</summary>
internal sealed class UnifiedDiff(Terminal terminal, Wording wording)
{
    public void Print(Proposal proposal)
    {
        var change = proposal.Change;
        var before = Lines(proposal, change.Before);
        var after = Lines(proposal, change.After);
        terminal.WriteLine("--- " + (change.Before is null ? "/dev/null" : Terminal.Escape(change.Name)));
        terminal.WriteLine("+++ " + (change.After is null ? "/dev/null" : Terminal.Escape(change.Name)));
        terminal.WriteLine(terminal.Paint($"@@ -{Range(before)} +{Range(after)} @@", Colour.Cyan));

        var origins = Alignment.Origins(before, after);
        var nextOld = 0;
        var nextNew = 0;
        void PrintChangesUpTo(int oldIndex, int newIndex)
        {
            foreach (var line in before[nextOld..oldIndex])
                terminal.WriteLine(terminal.Paint("-" + wording.ShowEntry(proposal, line), Colour.Red));
            foreach (var line in after[nextNew..newIndex])
                terminal.WriteLine(terminal.Paint("+" + wording.ShowEntry(proposal, line), Colour.Green));
        }

        for (var index = 0; index < after.Length; index++)
        {
            if (origins[index] == Alignment.None)
                continue;
            PrintChangesUpTo(origins[index], index);
            terminal.WriteLine(" " + wording.ShowEntry(proposal, after[index]));
            nextOld = origins[index] + 1;
            nextNew = index + 1;
        }
        PrintChangesUpTo(before.Length, after.Length);
    }

    private static string Range(string[] lines) => lines.Length == 0 ? "0,0" : "1," + lines.Length.ToString();

    private string[] Lines(Proposal proposal, string? value)
    {
        if (value is null)
            return [];
        // Not even the number of a secret's lines is shown.
        if (wording.Hides(proposal.Variable))
            return [value];
        var isReplacedWhole = proposal.Differences is [{ Kind: DifferenceKind.Replaced }];
        if (!isReplacedWhole && ListEvidence.TypeFor(proposal.Type, value, proposal.Change.Before) is ListType list)
            value = string.Join('\n', list.Parse(value));
        return value.Split('\n');
    }
}
