using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class WhyCommand(Caller caller, CurrentVariables variables, ProjectFinder finder, Terminal terminal)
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
        {
            terminal.Write(JsonWriter.Write(report.ToJson()));
            return;
        }

        report.Print(terminal);
        if (terminal.ShowsErrors && provenance.TopLayer is { Source.IsProject: true } layer && PlaceIn(layer, name) is { } place)
            terminal.Tell($"{layer.Name} has {name} from {place}.");
    }

    /// <returns>Null if the project's files have changed since, or if a script may have had the last word.</returns>
    private string? PlaceIn(Layer layer, string name)
    {
        var project = finder.Around(word: null, caller.Stages()).Find(project => project.Version == layer.Source.Version);
        var definition = project?.ReadDefinition(new DefinitionReader(variables.TypeOf));
        if (definition is null || !definition.Has(name))
            return null;

        var statement = definition.LastStatementOf(name);
        var mayBeCovered = project!.Parts.SkipWhile(part => part != statement.File).Any(part => part.IsScript || part.IsPipe);
        return mayBeCovered ? null : $"{statement.File.Path}, line {statement.Line}";
    }
}
