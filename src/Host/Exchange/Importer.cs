using Envprobe.Host.Variables;

namespace Envprobe.Host.Exchange;

/// <summary>Turns the items of a file into changes to an environment.</summary>
internal static class Importer
{
    /// <param name="merges">Whether a list keeps its entries and gains the new ones at the back, as in viro.</param>
    public static IEnumerable<Proposal> Propose(List<Item> items, CurrentVariables variables, bool merges)
    {
        foreach (var ofOneVariable in items.GroupBy(item => item.Name))
        {
            var name = ofOneVariable.Key;
            if (merges && variables.TraitsOf(name).NeverPassedOn)
                continue;
            var variable = variables.GetFor(name, ofOneVariable.Last().Value);
            yield return Propose(variable, [.. ofOneVariable], variables.ValueOf(name), merges);
        }
    }

    /// <param name="items">All that the file says of it, in order.</param>
    private static Proposal Propose(Variable variable, List<Item> items, string? present, bool merges)
    {
        // A removal cancels all that came before it.
        var removal = items.FindLastIndex(item => item.Value is null);
        var values = items[(removal + 1)..].ConvertAll(item => item.Value);
        var kept = removal < 0 ? present : null;
        if (!merges || values.Count == 0 || ListEvidence.TypeFor(variable.Type, [kept, .. values]) is not ListType list)
            return Proposal.Setting(variable, present, items[^1].Value);

        // The first value is taken as it is, so that not even a repeated entry of the user's is lost.
        var start = kept ?? values[0];
        var entries = list.Parse(start).ToList();
        var seen = entries.ToHashSet();
        entries.AddRange(values.SelectMany(list.Parse).Where(seen.Add));
        return Proposal.Setting(variable, present, list.Format(entries, start));
    }
}
