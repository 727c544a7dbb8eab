using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ShowCommand(CurrentVariables variables, SnapshotReader reader, Terminal terminal)
{
    [Command(Description = "Print a snapshot.")]
    [Usage("ep show clang")]
    public void Run(
        [Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal
    )
    {
        var definition = reader.Read(snapshot);
        var patches = AsWritten.PatchesOfNamedFile(definition, variables);
        var report = new SnapshotReport(terminal, new Wording(terminal, reveal), variables.Declaring(definition.Declarations));
        if (json)
        {
            var shown = new JsonObject { ["name"] = snapshot, ["variables"] = report.ToJson(patches) };
            shown.SetStrings("families", definition.Relations.Families);
            shown.SetStrings("requires", definition.Relations.Requires);
            if (!definition.Declarations.IsEmpty)
                shown["declarations"] = definition.Declarations.ToJson();
            terminal.Write(JsonWriter.Write(shown));
        }
        else
        {
            if (SnapshotReport.Words(definition.Relations) is [_, ..] words)
                terminal.WriteLine(terminal.Show($"{snapshot}: {string.Join("; ", words)}") + "\n");
            report.Print(patches);
            definition.Declarations.All.ForEach(report.Print);
        }

        definition.UnrunScripts.ForEach(terminal.Tell);
    }
}
