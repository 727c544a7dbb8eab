using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>A variable as a file with an entry to a line, in one hunk that <c>patch</c> would take.</summary>
internal sealed class UnifiedDiff(Terminal terminal, Wording wording)
{
    public void Print(Proposal proposal)
    {
        var change = proposal.Change;
        var (before, after) = (Lines(proposal, change.Before), Lines(proposal, change.After));
        terminal.WriteLine("--- " + (change.Before is null ? "/dev/null" : Terminal.Escape(change.Name)));
        terminal.WriteLine("+++ " + (change.After is null ? "/dev/null" : Terminal.Escape(change.Name)));
        terminal.WriteLine(terminal.Paint($"@@ -{Range(before)} +{Range(after)} @@", Colour.Cyan));

        var origins = Alignment.Origins(before, after);
        var (old, now) = (0, 0);
        while (old < before.Length || now < after.Length)
        {
            var kept = now;
            while (kept < after.Length && origins[kept] < 0)
                kept++;
            for (var end = kept < after.Length ? origins[kept] : before.Length; old < end; old++)
                terminal.WriteLine(terminal.Paint("-" + wording.ShowEntry(proposal, before[old]), Colour.Red));
            for (; now < kept; now++)
                terminal.WriteLine(terminal.Paint("+" + wording.ShowEntry(proposal, after[now]), Colour.Green));
            if (now < after.Length)
            {
                terminal.WriteLine(" " + wording.ShowEntry(proposal, after[now++]));
                old++;
            }
        }
    }

    private static string Range(string[] lines) => lines.Length == 0 ? "0,0" : "1," + lines.Length.ToString();

    private string[] Lines(Proposal proposal, string? value)
    {
        if (value is null)
            return [];
        // Not even the number of a secret's lines is shown.
        if (wording.Hides(proposal.Variable))
            return [value];
        var isReplacedWhole = proposal.Steps is [{ Kind: StepKind.Replaced }];
        if (!isReplacedWhole && ListEvidence.TypeFor(proposal.Type, value, proposal.Change.Before) is ListType list)
            value = string.Join('\n', list.Parse(value));
        return value.Split('\n');
    }
}
