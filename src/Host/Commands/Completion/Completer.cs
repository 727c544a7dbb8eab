using Envprobe.Host.Cli;
using Envprobe.Host.Exchange;

namespace Envprobe.Host.Commands;

/// <summary>What Tab offers: some words, and "files" or "folders" if the shell is to add those.</summary>
internal sealed record Offer(IEnumerable<string> Words, string Paths = "");

/// <summary>Works out completions from the commands' declarations.</summary>
internal sealed class Completer(CommandContext context, CommandEntry[] commands)
{
    private readonly CommandRouter router = new(commands);

    /// <param name="before">The words after the program's name, up to the one at the cursor.</param>
    /// <param name="current">What has been typed of that one.</param>
    public Offer Complete(string[] before, string current)
    {
        var invocation = router.Route(before);
        if (router.Find(invocation.Path) is not { } entry)
            return new Offer(current.StartsWith('-') ? ["--help", "--version"] : router.Below(invocation.Path));

        var command = new Declaration(entry);
        var isPastOptions = invocation.Rest.Contains("--");
        if (isPastOptions && command.Usage.Dashes == Dashes.SeparatorIsKept)
            return new Offer([], "files");
        if (
            !isPastOptions
            && invocation.Rest is [.., var previous]
            && command.FindOption(previous) is { } taking
            && taking.OptionType != typeof(bool)
        )
            return Suggest(SuggestAttribute.Of(taking), []);
        if (!isPastOptions && current.Split('=', 2) is [var name, _] && command.FindOption(name) is { } joined)
            return new Offer(Suggest(SuggestAttribute.Of(joined), []).Words.Select(value => name + "=" + value));

        var arguments = new SortedWords(command, invocation).Arguments;
        var offer = Suggest(SuggestAttribute.Of(command.ArgumentAt(arguments.Count)), arguments);
        return isPastOptions || !current.StartsWith('-')
            ? offer
            : new Offer([.. offer.Words, .. command.Descriptor.Options.Select(option => "--" + option.Name), "--help"]);
    }

    private Offer Suggest(Suggestion what, List<string> arguments) =>
        what switch
        {
            Suggestion.Variables => new(context.Environment.Keys.Where(name => name != "_")),
            Suggestion.Snapshots => new(context.Snapshots.Names()),
            Suggestion.LoadedSnapshots => new(context.Session.LoadedSnapshots()),
            Suggestion.Types => new(context.Plugins.Types.LoadAll()),
            Suggestion.Shells => new(context.Plugins.Shells.LoadAll()),
            Suggestion.PluginCategories => new(PluginsNewCommand.Categories),
            Suggestion.Formats => new(ExchangeReader.Formats),
            Suggestion.FormatsAndShells => new(ExchangeReader.Formats.Concat(context.Plugins.Shells.LoadAll())),
            Suggestion.Files => new([], "files"),
            Suggestion.PresentEntries when context.TypeOf(arguments[0]) is ListType { IsSecret: false } list => new(
                list.Parse(context.Environment.GetValueOrDefault(arguments[0]))
            ),
            Suggestion.NewEntries when context.TypeOf(arguments[0]) is ListType { HoldsPaths: true } list => new(
                [],
                list.Traits.KeepsBareNames ? "files" : "folders"
            ),
            _ => new([]),
        };
}
