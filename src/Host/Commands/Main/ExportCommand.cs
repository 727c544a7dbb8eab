using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Exchange;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class ExportCommand(CommandContext context)
{
    [Command(Description = "Print the changes, a snapshot or the whole environment for another program. Secrets are not masked.")]
    [Usage("ep export clang > clang.env\nep export --all --format fish")]
    public void Run(
        [Option(Description = "Every variable, not only the changed ones.")] bool all,
        [
            Option(ValueName = "FORMAT", Description = "dotenv (the default), json, nul, or a kind of shell."),
            Suggest(Suggestion.FormatsAndShells)
        ]
            string format = ExchangeReader.Dotenv,
        [Argument(Description = "Print what this snapshot would make of the variables here."), Suggest(Suggestion.Snapshots)]
            string? snapshot = null
    )
    {
        var shell = ExchangeReader.Formats.Contains(format) ? null : Shell(format);
        var items = Items(snapshot, all, keepsShellsOwn: format == ExchangeReader.Nul);
        items.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        var text = shell is null ? Data(items, format, all) : Code(items, shell, format, all);
        context.Terminal.WriteRecords(text, format == ExchangeReader.Nul ? '\0' : '\n');
    }

    private Shell Shell(string format) =>
        context.Plugins.Shells.LoadAll() is var kinds && kinds.Contains(format)
            ? context.LoadShell(format)
            : throw new UsageException(
                $"unknown format '{format}'",
                $"The formats are: {string.Join(", ", ExchangeReader.Formats.Concat(kinds))}."
            );

    private List<Item> Items(string? snapshot, bool all, bool keepsShellsOwn)
    {
        var tracked = new TrackedVariables(context);
        if (!all)
            return (snapshot is null ? tracked.SinceBaseline() : tracked.From(snapshot, context.Environment)).ConvertAll(
                one => new Item(one.Change.Name, one.Change.After)
            );

        return
        [
            .. tracked
                .After(snapshot is null ? [] : [snapshot])
                .Where(pair => context.Variables.Resolve(pair.Key, context.Environment).IsManaged)
                .Where(pair => keepsShellsOwn || !WouldMislead(pair.Key))
                .Select(pair => new Item(pair.Key, pair.Value)),
        ];
    }

    /// <summary>Setting PWD or DIRENV_DIFF would mislead the shell or the tool that keeps it.</summary>
    private bool WouldMislead(string name)
    {
        var traits = context.Variables.Stack.GetTraits(name);
        return traits.ChangedByShell || traits.IsBookkeeping;
    }

    private string Data(List<Item> items, string format, bool all)
    {
        var held = items.FindAll(item => Admit(ExchangeWriter.Refusal(item, format), all));
        return ExchangeWriter.Write(held, format);
    }

    private string Code(List<Item> items, Shell shell, string kind, bool all)
    {
        var environment = new Dictionary<string, string>();
        var rules = new ShellRules(kind, shell, report: "", environment);
        var changes = new List<Change>();
        foreach (var item in items)
        {
            var change = new Change(item.Name, null, item.Value);
            if (!Admit(rules.Refusal(change, environment), all))
                continue;
            environment[change.Name] = change.After ?? "";
            changes.Add(change);
        }
        return shell.Render(changes);
    }

    /// <summary>Nobody chose all that a shell has inherited, so --all only warns of what the format cannot hold.</summary>
    private bool Admit(string? refusal, bool all)
    {
        if (refusal is null)
            return true;
        if (!all)
            throw new FailureException(refusal, "--format json can hold it.");
        context.Terminal.Warn($"Skipped: {refusal}.");
        return false;
    }
}
