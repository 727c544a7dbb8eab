using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class EnvCommand(Caller caller, CurrentVariables variables, UnsavedChanges unsaved, Terminal terminal)
{
    [Command(Description = "Show the whole environment, with lists unfolded and secrets masked.")]
    [Usage("ep env\nep env 'AWS_*' proxy")]
    public int Run(
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = "A name, a part of names in any case, or a quoted pattern."), Suggest(Suggestion.Variables)]
            string[]? pattern = null
    )
    {
        var names = caller.Environment.Keys.Where(name => pattern is null or [] || pattern.Any(one => Matches(one, name)));
        var listed = List([.. names.Order(StringComparer.Ordinal)]);
        var report = new EnvironmentReport(terminal, new Wording(terminal, reveal));
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(listed, report.ToJson)));
        else
            report.Print(listed, terminal.ShowsOutput ? Columns.OfTerminal(caller.Environment) : null);

        if (!json && terminal.ShowsOutput && listed.Exists(one => one.Layers.Count > 0 || one.Unsaved is not null))
            terminal.Remark(EnvironmentReport.Legend);
        if (listed.Count > 0 || pattern is null or [])
            return 0;
        terminal.Tell("No variable matches.");
        return 1;
    }

    private bool Matches(string pattern, string name)
    {
        if (Glob.IsPattern(pattern))
            return Glob.Matches(pattern, name);
        return caller.Environment.ContainsKey(pattern) ? name == pattern : name.Contains(
            pattern,
            StringComparison.OrdinalIgnoreCase
        );
    }

    private List<Listed> List(List<string> names)
    {
        var layered = caller.Journal.AllEntries.Where(entry => entry is { Applies: true, Owner: not null });
        var layersByName = layered.ToLookup(entry => entry.Change.Name);
        var changes = (caller.IsHooked ? unsaved.Now() : []).ToDictionary(change => change.Name, change => change.Change);
        return names.ConvertAll(name =>
            new Listed(variables.Get(name), caller.Environment[name], [.. layersByName[name]], changes.GetValueOrDefault(name))
        );
    }
}
