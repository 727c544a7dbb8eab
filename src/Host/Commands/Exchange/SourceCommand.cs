using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Exchange;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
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
        var child = plugins.RequireShell(shell ?? plugins.DefaultShell);
        using var sourced = new SourcedScript(caller.Session.Folder.Path);
        if (!Files.IsReadable(file))
            throw Files.Failure("read", file);
        if (FileStatus.Of(file) is { IsFolder: true })
            throw new FailureException($"{file} is a folder");
        if (FileStatus.Of(file) is { IsFile: true, Size: <= Descriptor.MostInputBytes })
            EncryptedFile.Refuse(Files.Read(file), file);

        if (Array.Find(arg ?? [], IsOwnOption) is { } misplaced)
            terminal.Remark($"{misplaced} is passed to the script. Envprobe's own options go before the file.");

        terminal.GiveBackOutput();
        // With no slash, a shell would look for the script along PATH.
        var script = file.StartsWith('/') ? file : "./" + file;
        RunToEnd(sourced.Prepare(child, script, arg ?? []), script, ignoreStatus);
        var changes = sourced.ReadChanges(script);
        if (changes.Find(change => change.Name == "PWD") is { After: { } folder })
            terminal.Tell($"{file} ended in the folder {folder}. This shell stays where it is.");
        // A script's helpers begin with an underscore, and come last.
        if (sourced.Defined.OrderBy(name => name.StartsWith('_')).ToList() is [_, ..] defined)
        {
            terminal.Advise(
                $"This shell gets only variables, and not the functions or aliases of {file}: {Wording.FewNames(defined)}.",
                quiet
            );
        }

        var inChild = changes.Select(change => Proposal.Describing(variables.GetFor(change.Name, change.After), change));
        var proposals = inChild.Select(proposal => proposal.From(variables.ValueOf(proposal.Name)));
        var screened = foreign.Screen(proposals, areChosen: false, force);
        var source = new LayerSource(file, LayerOrigin.Source, caller.WorkingFolder.TryAbsolute(file));
        bulk.Load("source " + file, [new LayerPlan(source, screened)], new ReviewOptions(patch, quiet, reveal, dryRun));
    }

    private void RunToEnd(string[] command, string script, bool ignoresStatus)
    {
        var ending = Programs.Run(command, caller.Environment);
        if (ending.Signal != 0)
            throw new FailureException($"{script} was ended by signal {ending.Signal}; nothing was applied");
        if (ending.Status != 0 && !ignoresStatus)
            throw new FailureException(
                $"{script} failed with status {ending.Status}; nothing was applied",
                $"To apply it anyway, put --ignore-status before the file. It was run by {command[0]}; --shell chooses another."
            );
    }

    private static bool IsOwnOption(string word) =>
        word is "-n" or "--dry-run" or "-p" or "--patch" or "--shell" or "--ignore-status";
}
