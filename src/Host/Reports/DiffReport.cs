using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>The normal and JSON forms of <c>ep diff</c>.</summary>
internal sealed class DiffReport(Terminal terminal, Wording wording)
{
    public void PrintNormal(Proposal proposal)
    {
        var variable = proposal.Variable;
        var change = proposal.Change;
        if (change.Before is null)
        {
            wording.Heading("(+) Added:", change.Name, Colour.Green);
            wording.Detail("defined value", wording.Show(variable, change.After));
        }
        else if (change.After is null)
        {
            wording.Heading("(-) Removed:", change.Name, Colour.Red);
            wording.Detail("value was", wording.Show(variable, change.Before));
        }
        else
        {
            wording.Heading("(!) Changed:", change.Name, Colour.Yellow);
            proposal.Differences.ForEach(difference => PrintDifference(proposal, difference));
        }
        terminal.WriteLine();
    }

    public JsonObject ToJson(Proposal proposal) =>
        new()
        {
            ["name"] = proposal.Change.Name,
            ["change"] = Verb(proposal.Change),
            ["type"] = proposal.Variable.Kind,
            ["before"] = wording.Masked(proposal.Variable, proposal.Change.Before),
            ["after"] = wording.Masked(proposal.Variable, proposal.Change.After),
            ["entries"] = JsonArray.Of(proposal.Differences.FindAll(one => one.Entry is not null), difference => new JsonObject
            {
                ["change"] = Wording.Verb(difference),
                ["entry"] = wording.MaskedEntry(proposal, difference.Entry),
            }),
        };

    private static string Verb(Change change)
    {
        if (change.Before is null)
            return "added";
        return change.After is null ? "removed" : "changed";
    }

    private void PrintDifference(Proposal proposal, Difference difference)
    {
        if (difference.Entry is not null)
        {
            wording.Detail(Wording.Verb(difference), wording.ShowEntry(proposal, difference.Entry));
            return;
        }
        wording.Detail("changed from", wording.Show(proposal.Variable, proposal.Change.Before));
        wording.Detail("changed to", wording.Show(proposal.Variable, proposal.Change.After));
    }
}
