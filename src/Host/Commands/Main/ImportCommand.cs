using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class ImportCommand(CommandContext context)
{
    [Command(Description = "Apply a .env, JSON or NUL-delimited file to this shell.")]
    [Usage("ep import .env\nssh build env -0 | ep import -n -")]
    public void Run(
        [Argument(Description = "The file, or - for standard input."), Suggest(Suggestion.Files)] string file,
        [Option(Description = "Add to lists, and skip HOME, USER and their like. The default for nul.")] bool merge,
        [Option(Description = "Assign every value as it is. The default for dotenv and json.")] bool replace,
        [Option('n', Description = Flags.DryRun)] bool dryRun,
        [Option('p', Description = Flags.Patch)] bool patch,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(Description = Flags.Force)] bool force,
        [
            Option(ValueName = "FORMAT", Description = "dotenv, json or nul. Without it, the content tells."),
            Suggest(Suggestion.Formats)
        ]
            string? format = null
    )
    {
        UsageException.UnlessAtMostOne("--merge and --replace", merge, replace);
        if (format is not null && !ExchangeReader.Formats.Contains(format))
            throw new UsageException($"'{format}' is not dotenv, json or nul");
        if (patch && file == "-")
            throw new UsageException("--patch reads its answers from standard input, so the file cannot come from there too");

        _ = context.Session;
        var items = Read(file, ref format);
        var merges = merge || (format == ExchangeReader.Nul && !replace);
        var foreign = new ForeignChanges(context, force, areChosen: format != ExchangeReader.Nul);
        foreach (var ofOne in items.GroupBy(item => item.Name))
        {
            if (merges && context.Variables.Stack.GetTraits(ofOne.Key).NeverPassedOn)
                continue;
            var present = context.Environment.GetValueOrDefault(ofOne.Key);
            foreign.Add(ofOne.Key, variable => Importer.Propose(variable, [.. ofOne], present, merges));
        }
        new BulkChange(context, new ReviewOptions(patch, quiet, reveal, dryRun)).Apply("import " + file, foreign.Proposals);
    }

    private List<Item> Read(string file, ref string? format)
    {
        var input = Files.ReadArgument(file);
        var name = Files.NameOfArgument(file);
        try
        {
            format ??= ExchangeReader.Detect(input);
            return ExchangeReader.Read(input, format, context.Environment, warning =>
                context.Terminal.Warn($"{name}, {warning}.")
            );
        }
        catch (TextFaultException fault)
        {
            throw new FailureException($"{name}, {fault.Message}", "Nothing was applied.");
        }
    }
}
