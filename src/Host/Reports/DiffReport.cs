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
            proposal.Steps.ForEach(step => PrintStep(proposal, step));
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
            ["entries"] = JsonArray.Of(proposal.Steps.FindAll(step => step.Entry is not null), step => new JsonObject
            {
                ["change"] = Wording.Verb(step),
                ["entry"] = wording.MaskedEntry(proposal, step.Entry),
            }),
        };

    private static string Verb(Change change)
    {
        if (change.Before is null)
            return "added";
        return change.After is null ? "removed" : "changed";
    }

    private void PrintStep(Proposal proposal, Step step)
    {
        if (step.Entry is not null)
        {
            wording.Detail(Wording.Verb(step), wording.ShowEntry(proposal, step.Entry));
            return;
        }
        wording.Detail("changed from", wording.Show(proposal.Variable, proposal.Change.Before));
        wording.Detail("changed to", wording.Show(proposal.Variable, proposal.Change.After));
    }
}
