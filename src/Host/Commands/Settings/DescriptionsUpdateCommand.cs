using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Descriptions;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class DescriptionsUpdateCommand(
    Caller caller,
    PluginHost plugins,
    DescriptionStore descriptions,
    Terminal terminal
)
{
    private readonly Downloader downloader = new(caller.Environment, terminal);

    [Command(Description = "Fetch the community's types and descriptions of variables.")]
    [Usage("epc descriptions update\nepc descriptions update --from /srv/team/descriptions")]
    public void Run(
        [Option(ValueName = "DIR|ZIP|URL", Description = "Take a mirror, or a team's own set, instead."), Suggest(Suggestion.Files)]
            string? from = null
    )
    {
        // A new plugin has to be inspected before anything is fetched.
        _ = plugins.TypeKinds;
        if (from is not null)
        {
            Install(Fetch(from), version: null);
            return;
        }

        terminal.WriteLine("Checking for latest version of the Envprobe Variable Descriptions Knowledge Base project.");
        terminal.Flush();
        var repository = new GitHubRepository(caller.Environment, downloader);
        var commit = repository.LatestCommit();
        if (commit == descriptions.Version)
            terminal.WriteLine("Nothing to update - the latest data is already available.");
        else
            Install(repository.Download(commit), commit);
    }

    private List<DataFile> Fetch(string from)
    {
        if (Downloader.WebAddress(from) is { } address)
            return KnowledgeBase.FromZip(downloader.Get(address), "the download");
        if (FileStatus.Of(from) is { IsFolder: true })
            return KnowledgeBase.FromFolder(from);
        return KnowledgeBase.FromZip(Files.Read(from), from);
    }

    private void Install(List<DataFile> files, string? version)
    {
        var notes = new Dictionary<string, VariableNote>();
        foreach (var file in files)
        {
            terminal.WriteLine($"Extracting '{terminal.Show(file.Name)}'...");
            var extracted = Extract(file);
            extracted.ForEach(note => notes[note.Name] = note);
            terminal.WriteLine($"\textracted {extracted.Count} variables.");
        }

        var outdated = descriptions.All().Count(old => !notes.ContainsKey(old.Name));
        descriptions.Replace(notes.Values, version);
        terminal.WriteLine("Cleaning up old information...");
        terminal.WriteLine($"\tcleaned up {outdated} records.");
    }

    private List<VariableNote> Extract(DataFile file)
    {
        try
        {
            var csv = new DescriptionCsv(
                file.Name,
                plugins.TypeKinds,
                warning => terminal.Warn($"{file.Name}.csv, {warning}.")
            );
            return csv.Read(file.Content);
        }
        catch (TextFaultException fault)
        {
            throw new FailureException($"{file.Name}.csv, {fault.Message}");
        }
    }
}
