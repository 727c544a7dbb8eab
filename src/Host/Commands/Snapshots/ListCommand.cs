using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class ListCommand(Caller caller, SnapshotStore snapshots, SnapshotReader reader, Terminal terminal)
{
    [Command(Description = "List the snapshots.")]
    [Usage("ep list --long\nep list gcc/")]
    public void Run(
        [Option(Description = "Only those loaded in this shell, in the order of loading.")] bool loaded,
        [Option('l', Description = "With their variables, families, requirements and descriptions.")] bool @long,
        [Option(Description = Flags.Json)] bool json,
        [Argument(Description = "Only those whose names begin with this."), Suggest(Suggestion.Snapshots)] string? prefix = null
    )
    {
        var names = loaded ? LoadedNames() : snapshots.Names();
        names.RemoveAll(name => !name.StartsWith(prefix ?? "", StringComparison.Ordinal));
        if (@long)
            PrintLong(names.ConvertAll(ReadOrWarn), json);
        else if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(names)));
        else
            names.ForEach(name => terminal.WriteLine(terminal.Show(name)));
    }

    private static IEnumerable<string> VariablesOf(Snapshot snapshot) => snapshot.Patches.Select(patch => patch.Name);

    private List<string> LoadedNames()
    {
        var layers = caller.Session.ReadJournal().Layers.FindAll(layer => !layer.IsSetAside);
        return [.. layers.Where(layer => layer.Source.IsLoadedSnapshot).Select(layer => layer.Name).Distinct()];
    }

    /// <summary>One that is damaged does not hide the others.</summary>
    private Snapshot ReadOrWarn(string name)
    {
        try
        {
            return snapshots.Read(name);
        }
        catch (FailureException unreadable)
        {
            terminal.Warn(unreadable.Message + ".");
            return new Snapshot(name, File: null, Patches: []);
        }
    }

    private string[] ToRow(Snapshot snapshot)
    {
        var remarks = SnapshotReport.Words(reader.RelationsOf(snapshot.Name));
        if (snapshot.Description is { } description)
            remarks.Add(description);
        return [snapshot.Name, Wording.FewNames(VariablesOf(snapshot)), string.Join("; ", remarks)];
    }

    private JsonObject ToJson(Snapshot snapshot)
    {
        var relations = reader.RelationsOf(snapshot.Name);
        return new JsonObject
        {
            ["name"] = snapshot.Name,
            ["description"] = snapshot.Description,
            ["variables"] = JsonArray.Of(VariablesOf(snapshot)),
            ["families"] = JsonArray.Of(relations.Families),
            ["requires"] = JsonArray.Of(relations.Requires),
        };
    }

    private void PrintLong(List<Snapshot> all, bool json)
    {
        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(all, ToJson)));
        else
            Table.Print(terminal, all.ConvertAll(ToRow));
    }
}
