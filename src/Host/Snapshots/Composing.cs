using Envprobe.Host.Exchange;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Makes one patch for each variable out of the files of a snapshot.</summary>
internal static class Composing
{
    /// <param name="parts">In the order in which they apply.</param>
    /// <param name="variables">What they would be applied to. The references in a .env file expand from it.</param>
    /// <param name="terminal">Gets the warnings.</param>
    /// <returns>Sorted by name.</returns>
    public static List<VariablePatch> Compose(List<SnapshotPart> parts, CurrentVariables variables, Terminal terminal)
    {
        if (parts is [{ Json: not null } only])
            return PatchesOf(only, variables, terminal);

        var environment = new Dictionary<string, string>(variables.Environment);
        var soFar = variables.In(environment);
        var composed = new Dictionary<string, VariablePatch>();
        foreach (var part in parts)
        {
            foreach (var patch in PatchesOf(part, soFar, terminal))
            {
                var proposal = Proposal.ToApply(soFar.Get(patch.Name), patch, soFar.ValueOf(patch.Name));
                composed[patch.Name] = proposal.After(composed.GetValueOrDefault(patch.Name));
                // A secret is not fetched yet, so a later file cannot refer to its value.
                environment.Assign(patch.Name, patch.From is null ? proposal.Change.After : null);
            }
        }
        return [.. composed.Values.OrderBy(patch => patch.Name, StringComparer.Ordinal)];
    }

    private static List<VariablePatch> PatchesOf(SnapshotPart part, CurrentVariables variables, Terminal terminal)
    {
        if (part.Json is { } json)
            return SnapshotJson.FileAt(part.Path, terminal).Explain(() => json.Read(variables.TypeOf));
        var file = ExchangeReader.Parse(part.Content, part.Path, format: null, variables.Environment, terminal);
        var proposals = Importer.Propose(file.Items, variables, merges: file.Format == ExchangeReader.Nul);
        return [.. proposals.Select(proposal => proposal.Patch)];
    }
}
