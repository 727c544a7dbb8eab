using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class MergeCommand(CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Merge NUL-delimited environments as viro does, and print the result. It needs no hook.")]
    [Usage("env -0 | envprobe merge - extra.env0")]
    public void Run(
        [Argument(Description = "The inputs, in order; - or none for standard input."), Suggest(Suggestion.Files)]
            string[]? file = null
    )
    {
        var merged = new ViroEnvironment(RuleOf);
        foreach (var input in file ?? ["-"])
            merged.Read(Files.ReadArgument(input));
        if (terminal.ShowsOutput)
        {
            terminal.WriteRecords(RawText.Decode(merged.ToBytes()), '\0');
            return;
        }
        foreach (var piece in merged.Serialized())
            terminal.Write(piece.Span);
    }

    private ViroRule RuleOf(string name)
    {
        if (variables.TraitsOf(name).NeverPassedOn)
            return ViroRule.Excluded;
        if (variables.GetForeign(name).Type is not ListType list)
            return ViroRule.Scalar;
        return ViroRule.Of(list, list.IsGuessed ? values => ListEvidence.ShowsList(list, values) : null);
    }
}
