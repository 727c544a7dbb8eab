using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class DiffCommand(UnsavedChanges unsaved, SnapshotStore snapshots, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Show the changes in this shell that you have not saved.")]
    [Usage("ep % -u PATH", Shortcuts = "ep %")]
    public void Run(
        [Option('n', Description = "For people to read. This is the default.")] bool normal,
        [Option('u', Description = "As a unified diff, an entry to a line.")] bool unified,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        UsageException.UnlessAtMostOne("--normal, --unified and --json", normal, unified, json);
        var changes = unsaved.Now(only: variable);
        bool IsNoVariable(string word) => variables.ValueOf(word) is null && !changes.Exists(change => change.Name == word);
        if (Array.Find(variable ?? [], word => IsNoVariable(word) && (snapshots.Exists(word) || word.Contains('/'))) is { } other)
        {
            var advice = $"To see how it differs from this shell: ep compare {Quoting.Posix(other)}";
            if (!VariableName.IsPortable(other))
                throw new UsageException($"diff takes the names of variables, and '{other}' is none", advice);
            terminal.Tell($"{other} is a snapshot, and diff takes the names of variables. {advice}");
        }

        var wording = new Wording(terminal, reveal);
        var report = new DiffReport(terminal, wording);
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(changes, report.ToJson)));
        else if (unified)
            changes.ForEach(new UnifiedDiff(terminal, wording).Print);
        else
            changes.ForEach(report.PrintNormal);
    }
}
