using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class WhyCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Tell where a value, or each entry of a list, came from.")]
    [Usage("ep why PATH")]
    public void Run(
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal
    )
    {
        var variable = variables.Require(name);
        caller.RequireHook();
        var provenance = new Provenance(caller.Journal.HistoryOf(name));
        var report = new WhyReport(variable, variables.ValueOf(name), provenance, new Wording(terminal, reveal));
        if (json)
            terminal.Write(JsonWriter.Write(report.ToJson()));
        else
            report.Print(terminal);
    }
}
