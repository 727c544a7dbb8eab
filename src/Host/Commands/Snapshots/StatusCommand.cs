using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class StatusCommand(
    Caller caller,
    UnsavedChanges unsaved,
    SnapshotReader reader,
    WhyNotApplied whyNotApplied,
    Terminal terminal
)
{
    [Command(Description = "Show this shell's layers in order, and what is unsaved.")]
    [Usage("ep status")]
    public void Run([Option(Description = Flags.Json)] bool json, [Option(Description = Flags.Reveal)] bool reveal)
    {
        var unapplied = whyNotApplied.OfProjectsHere();
        var changes = caller.IsHooked ? unsaved.Now() : [];
        var layers = LayerSearch.Grouped(caller.Journal.Layers);
        var stage = caller.ReadStage();
        if (json)
        {
            var report = new DiffReport(terminal, new Wording(terminal, reveal));
            var status = new JsonObject
            {
                ["layers"] = JsonArray.Of(layers, ToJson),
                ["unsaved"] = JsonArray.Of(changes, report.ToJson),
                ["stage"] = stage?.Name,
            };
            terminal.Write(JsonWriter.Write(status));
            return;
        }

        terminal.WriteLine(layers.Count == 0 ? "No layers." : "Layers, from the bottom up:");
        Table.Print(terminal, layers.ConvertAll(ToRow));
        foreach (var unmet in caller.Journal.UnmetRequirements())
            terminal.WriteLine(terminal.Show($"{unmet.Sentence}, which is not loaded."));
        if (stage is not null && !caller.Journal.Layers.Exists(layer => layer.Source.Stage is not null))
            terminal.WriteLine(terminal.Show($"The stage is {stage.Name}, but its project does not apply."));
        var names = string.Join(", ", changes.Select(change => change.Name));
        if (caller.IsHooked)
            terminal.WriteLine(changes.Count == 0 ? "Nothing is unsaved." : "Unsaved: " + terminal.Show(names));
        unapplied.ForEach(terminal.Tell);
    }

    private static string Origin(Layer layer) => layer.Source.OriginWord + (layer.IsInherited ? ", inherited" : "");

    private IEnumerable<string> VariablesOf(List<Layer> repeats) => repeats.SelectMany(caller.Journal.VariablesOf).Distinct();

    private bool HasChanged(List<Layer> repeats)
    {
        var source = repeats[^1].Source;
        var version = source is { IsSnapshot: true, Version: not null } ? reader.TryFilesOf(source.PathOrName)?.Version : null;
        return repeats.Exists(layer => layer.Source.IsOlderThan(version));
    }

    private string[] ToRow(List<Layer> repeats)
    {
        var layer = repeats[^1];
        var remarks = SnapshotReport.Words(layer.Relations);
        if (layer.IsOnlyRequired)
            remarks.Add("loaded as a requirement");
        if (layer.IsSetAside)
            remarks.Add("set aside by " + caller.Journal.ProjectWithFamilyOf(layer.Relations)?.Name);
        if (HasChanged(repeats))
            remarks.Add("its file has changed: ep load " + Quoting.Posix(layer.Name));
        return ["  " + layer.Source.Label, Origin(layer), Wording.FewNames(VariablesOf(repeats)), string.Join("; ", remarks)];
    }

    private JsonObject ToJson(List<Layer> repeats) =>
        new()
        {
            ["name"] = repeats[^1].Name,
            ["origin"] = repeats[^1].Source.OriginWord,
            ["path"] = repeats[^1].Source.Path,
            ["switched"] = repeats[^1].Source.Stage?.Target,
            ["inherited"] = repeats[^1].IsInherited,
            ["variables"] = JsonArray.Of(VariablesOf(repeats)),
            ["families"] = JsonArray.Of(repeats[^1].Relations.Families),
            ["requires"] = JsonArray.Of(repeats[^1].Relations.Requires),
            ["onlyRequired"] = repeats[^1].IsOnlyRequired,
            ["setAside"] = repeats[^1].IsSetAside,
            ["changed"] = HasChanged(repeats),
        };
}
