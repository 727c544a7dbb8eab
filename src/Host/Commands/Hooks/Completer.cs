using Envprobe.Host.Cli;
using Envprobe.Host.Exchange;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>What Tab offers: some words, and "files" or "folders" if the shell is to add those.</summary>
internal sealed record Offer(IEnumerable<string> Words, string Paths = "");

/// <summary>Works out completions from the commands' signatures.</summary>
internal sealed class Completer(
    Caller caller,
    CurrentVariables variables,
    SnapshotStore snapshots,
    StartupList startup,
    PluginHost plugins,
    Func<ProjectFinder> finder
)
{
    private readonly CommandRouter router = new(CommandCatalog.Entries);

    /// <param name="before">The words after the program's name, up to the one at the cursor.</param>
    /// <param name="current">What has been typed of that one.</param>
    public Offer Complete(string[] before, string current)
    {
        if (VariableName.SplitAssignment(current) is { After: { } typed } assignment && TakesAssignments(before))
            return new Offer(variables.Get(assignment.Name).Complete(typed).Select(value => $"{assignment.Name}={value}"));
        if (before is ["help"])
            return new Offer(router.Below(""));
        var invocation = router.Route(["main", .. before is ["main", .. var rest] ? rest : before]);
        if (router.Find(invocation.Path) is not { } entry)
            return new Offer(current.StartsWith('-') ? ["--help", "--version"] : router.Below(invocation.Path));

        var command = new CommandSignature(entry);
        var isPastOptions = invocation.Rest.Contains("--");
        if (isPastOptions && command.Usage.Dashes == Dashes.SeparatorIsKept)
            return invocation.Rest[^1] == "--" ? ProgramsLike(current) : new Offer([], "files");
        if (!isPastOptions && ValueOfOption(command, invocation.Rest, current) is { } values)
            return values;

        var arguments = new SortedWords(command, invocation).Arguments;
        var what = SuggestAttribute.Of(command.ArgumentAt(arguments.Count));
        if (what == Suggestion.Snapshots && current is ['.' or '/', ..])
            what = Suggestion.Files;
        var offer = what switch
        {
            Suggestion.Programs => ProgramsLike(current),
            Suggestion.Values => OfType(arguments[0], current) ?? new Offer([], "files"),
            Suggestion.NewEntries => OfType(arguments[0], current) ?? NewEntries(arguments[0]),
            _ => Suggest(what, arguments),
        };
        if (isPastOptions || !current.StartsWith('-'))
            return offer;
        var options = command.Descriptor.Options.Select(option => "--" + option.Name);
        return new Offer([.. offer.Words, .. options, "--help"]);
    }

    /// <returns>Null unless the cursor is at an option's value, as in <c>--type x</c> or <c>--type=x</c>.</returns>
    private Offer? ValueOfOption(CommandSignature command, string[] before, string current)
    {
        if (before.Length > 0 && command.FindOption(before[^1]) is { } previous && CommandSignature.TakesValue(previous))
            return Suggest(SuggestAttribute.Of(previous), []);
        if (current.Split('=', 2) is not [var name, _] || command.FindOption(name) is not { } joined)
            return null;
        var values = Suggest(SuggestAttribute.Of(joined), []).Words;
        return new Offer(values.Select(value => name + "=" + value));
    }

    private Offer Suggest(Suggestion what, List<string> arguments) =>
        what switch
        {
            Suggestion.Variables => new(caller.Environment.Keys.Where(name => name != "_")),
            Suggestion.Snapshots => new(snapshots.Names()),
            Suggestion.Layers => new(caller.Session.ReadJournal().Layers.Select(layer => layer.Name).Distinct()),
            Suggestion.StartupSnapshots => new(startup.Read()),
            Suggestion.SnapshotVariables => new(snapshots.Read(arguments[0]).Patches.Select(patch => patch.Name)),
            Suggestion.Stages => new(StageNames.In(finder().Around(word: null)).Select(stage => stage.Name)),
            Suggestion.Types => new(plugins.TypeKinds),
            Suggestion.Stores => new(plugins.StoreKinds),
            Suggestion.References => new(plugins.StoreKinds.Select(kind => kind + ":")),
            Suggestion.Shells => new(plugins.ShellKinds),
            Suggestion.PluginCategories => new(PluginsNewCommand.Categories),
            Suggestion.Formats => new(ExchangeReader.Formats),
            Suggestion.FormatsAndShells => new(ExchangeReader.Formats.Concat(ToolFormats.Names).Concat(plugins.ShellKinds)),
            Suggestion.Files => new([], "files"),
            Suggestion.Folders => new([], "folders"),
            Suggestion.PresentEntries => PresentEntries(arguments[0]),
            Suggestion.Examples => new(Examples.Names),
            _ => new([]),
        };

    private static bool TakesAssignments(string[] before) =>
        before is ["exec", ..] or ["project", "set", ..]
            ? !before.Contains("--")
            : before.All(word => word is "set" or "--force" || word.Contains('='));

    /// <returns>Null if the variable's type has nothing to offer.</returns>
    private Offer? OfType(string name, string current) =>
        variables.Get(name).Complete(current).ToList() is [_, ..] offered ? new Offer(offered) : null;

    private Offer ProgramsLike(string current) =>
        current.Contains('/') ? new Offer([], "files") : new Offer(ProgramSearch.Beginning(current, caller.Environment));

    private Offer PresentEntries(string name)
    {
        if (variables.TypeOf(name) is not ListType { IsSecret: false } list)
            return new Offer([]);
        return new Offer(list.Parse(variables.ValueOf(name)));
    }

    private Offer NewEntries(string name)
    {
        if (variables.TypeOf(name) is not ListType { HoldsPaths: true } list)
            return new Offer([]);
        return new Offer([], list.Traits.KeepsBareNames ? "files" : "folders");
    }
}
