using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Exchange;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SourceCommand(
    Caller caller,
    CurrentVariables variables,
    PluginHost plugins,
    ForeignChanges foreign,
    BulkChange bulk,
    Terminal terminal
)
{
    [Command(Description = "Run another shell's script, and apply what it does to the environment.")]
    [Usage("ep source /etc/profile\nep source --shell zsh ./setvars.zsh --arch x64", Dashes.EndAtFirstArgument)]
    public void Run(
        [Argument(Description = "The script."), Suggest(Suggestion.Files)] string file,
        [Option('n', Description = "Only show what would change. The script still runs.")] bool dryRun,
        [Option('p', Description = Flags.Patch), ReadsInput] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(Description = Flags.Force)] bool force,
        [Option(Description = "Apply it even if its exit status is not 0.")] bool ignoreStatus,
        [
            Option(ValueName = "KIND", Description = "The shell that the script is written for; bash by default."),
            Suggest(Suggestion.Shells)
        ]
            string? shell = null,
        [Argument(Description = "The script's arguments. Envprobe's own options go before FILE."), Suggest(Suggestion.Files)]
            string[]? arg = null
    )
    {
        var runner = new ScriptRunner(plugins.RequireShell(shell ?? plugins.DefaultShell), caller.Session.Folder.Path);
        if (!Files.IsReadable(file))
            throw Files.Failure("read", file);
        if (FileStatus.Of(file) is { IsFolder: true })
            throw new FailureException($"{file} is a folder");

        if (Array.Find(arg ?? [], IsOwnOption) is { } misplaced)
            terminal.Remark($"{misplaced} is passed to the script. Envprobe's own options go before the file.");

        terminal.GiveBackOutput();
        // With no slash, a shell would look for the script along PATH.
        var changes = runner.Run(file.StartsWith('/') ? file : "./" + file, arg ?? [], caller.Environment, ignoreStatus);
        if (changes.Find(change => change.Name == "PWD") is { After: { } folder })
            terminal.Tell($"{file} ended in the folder {folder}. This shell stays where it is.");

        var inChild = changes.Select(change => Proposal.Describing(variables.GetFor(change.Name, change.After), change));
        var proposals = inChild.Select(proposal => proposal.From(variables.ValueOf(proposal.Name)));
        var screened = foreign.Screen(proposals, areChosen: false, force);
        var source = new LayerSource(file, LayerOrigin.Source, caller.WorkingFolder.TryAbsolute(file));
        bulk.Load("source " + file, [new LayerPlan(source, screened)], new ReviewOptions(patch, quiet, reveal, dryRun));
    }

    private static bool IsOwnOption(string word) =>
        word is "-n" or "--dry-run" or "-p" or "--patch" or "--shell" or "--ignore-status";
}
