using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Exchange;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Scripts;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ImportCommand(
    Caller caller,
    CurrentVariables variables,
    ForeignChanges foreign,
    BulkChange bulk,
    Terminal terminal
)
{
    [Command(Description = "Apply a .env, JSON or NUL-delimited file to this shell.")]
    [Usage("ep import .env\nssh build env -0 | ep import -n -\ntmux show-environment | ep import -")]
    public void Run(
        [Argument(Description = "The file, or - for standard input."), Suggest(Suggestion.Files)] string file,
        [Option(Description = "Add to lists, and skip HOME, USER and their like. The default for nul.")] bool merge,
        [Option(Description = "Assign every value as it is. The default for dotenv and json.")] bool replace,
        [Option('n', Description = Flags.DryRun)] bool dryRun,
        [Option('p', Description = Flags.Patch), ReadsInput] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(Description = Flags.Force)] bool force,
        [Option(ValueName = "FORMAT", Description = "dotenv, json, nul or tmux. Without it, the content tells.")]
        [Suggest(Suggestion.Formats)]
            string? format = null
    )
    {
        UsageException.UnlessAtMostOne("--merge and --replace", merge, replace);
        if (format is not (null or ExchangeReader.Tmux) && !ExchangeReader.Formats.Contains(format))
            throw new UsageException($"'{format}' is not dotenv, json, nul or tmux");
        if (patch && file == "-")
            throw new UsageException("--patch reads its answers from standard input, so the file cannot come from there too");

        caller.RequireHook();
        if (Path.GetFileName(file) == Direnv.FileName && !quiet)
            terminal.Tell("This changes only this shell. To make a project of an .envrc: ep project import");

        var content = ExchangeReader.ReadFile(file, format, caller.Environment, terminal);
        var isDump = content.Format == ExchangeReader.Nul;
        var proposals = Importer.Propose(content.Items, variables, merges: merge || (isDump && !replace));
        var screened = foreign.Screen(proposals, areChosen: !isDump, force);
        var source = new LayerSource(file, LayerOrigin.Import, file == "-" ? null : caller.WorkingFolder.TryAbsolute(file));
        bulk.Load("import " + file, [new LayerPlan(source, screened)], new ReviewOptions(patch, quiet, reveal, dryRun));
    }
}
