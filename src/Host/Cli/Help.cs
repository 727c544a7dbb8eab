using Cocona.Command;
using Cocona.Help;
using Cocona.Help.DocumentModel;

namespace Envprobe.Host.Cli;

/// <summary>Help texts, made from the commands' signatures.</summary>
internal static class Help
{
    /// <summary>For a bare <c>ep</c>. It fits a screen of 80 by 24, with the prompts around it.</summary>
    public const string Overview = """
        usage: envprobe [-h] [--version] COMMAND ...     (or: ep COMMAND ...)
        Change this shell's environment, and keep the changes by name or for a folder.

          ep CC=clang                 Set a variable. 'ep unset CC' takes it out.
          ep +PATH ./bin              Add an entry to a list. -PATH removes one.
          ep PATH                     Print a variable. 'ep env' prints them all.
          ep diff                     Show what has changed.
          ep undo                     Take back the last change.
          ep why PATH                 Tell where a value came from.

          ep save llvm                Save the changes as a snapshot.
          ep load llvm                Apply a snapshot, in any shell.
          ep unload llvm              Take it out again.
          ep save llvm --startup      Have every new shell load it.
          ep exec llvm -- make        Run one command with it.

          ep project save             Save the changes for this folder, to commit.
          ep project import           Make a project of an .envrc.
          ep project allow            Let the project in this folder apply.
          ep project show             Show what it does, or why it does not apply.

        All commands: 'ep --help'. One command: 'ep help save'. Manual: 'man envprobe'.

        """;

    public static string Version() => $"envprobe {typeof(Help).Assembly.GetName().Version!.ToString(3)}\n";

    public static string ForGroup(string group, CommandEntry[] commands, IQuotingAdvice advice)
    {
        var isTopLevel = group.Length == 0;
        var listed = commands.Where(entry => IsListed(entry, group)).Select(entry => new CommandSignature(entry)).ToList();

        List<HelpSection?> sections =
        [
            Text($"usage: {CommandEntry.Join("envprobe", group)} [-h] [--version] COMMAND ..."),
            Text(Purpose(group)),
        ];
        foreach (var topic in listed.GroupBy(command => command.Entry.Topic))
        {
            var items = topic.Select(command => Item(command.Entry.PathBelow(group), command.Descriptor.Description));
            sections.Add(List(topic.Key, items));
        }

        var withShortcuts = listed.Where(command => command.Usage.Shortcuts is not null);
        sections.Add(List("Shortcuts", withShortcuts.Select(command => Item(command.Entry.Path, command.Usage.Shortcuts!))));

        if (isTopLevel && advice.Quoting is { } quoting)
            sections.Add(Text(quoting));

        var closing = $"'{CommandEntry.Spoken(group)} COMMAND --help' tells more.";
        if (isTopLevel)
            closing += " Settings and the hook are under 'envprobe config', or 'epc'.";
        sections.Add(Text(closing));
        return Render(sections);
    }

    public static string ForCommand(CommandSignature command, IHasHelpList? extra, IQuotingAdvice advice)
    {
        var arguments = command.Descriptor.Arguments.Select(
            argument => Item(argument.Name.ToUpperInvariant(), argument.Description)
        );
        var options = command.Descriptor.Options.Select(option => Item(Label(option), option.Description));
        List<HelpSection?> sections =
        [
            Text("usage: " + Synopsis(command)),
            Text(command.Descriptor.Description),
            List("Arguments", arguments),
            List("Options", options.Append(Item("-h, --help", "Show this help."))),
        ];
        if (extra is not null)
            sections.Add(List(extra.HelpHeading, extra.HelpItems().Select(item => Item(item.Key, item.Value))));
        if (command.Usage.Shortcuts is { } shortcuts)
            sections.Add(Block("Shortcuts", advice.Quoting is { } quoting ? shortcuts + "\n" + quoting : shortcuts));
        sections.Add(Block("Example", command.Usage.Example));
        return Render(sections);
    }

    private static string Purpose(string group) =>
        group switch
        {
            "" => "Change the environment of the shell you are in.",
            "project" => "Keep variables that apply while you are in a folder.",
            _ => "Set Envprobe up.",
        };

    private static bool IsListed(CommandEntry entry, string group)
    {
        if (entry.Has(CommandTraits.Hidden))
            return false;
        // The settings have a help of their own.
        return group.Length == 0 ? !entry.IsUnder("config") : entry.IsUnder(group);
    }

    private static string Synopsis(CommandSignature command)
    {
        var options = command.Descriptor.Options.Count > 0 ? "[OPTION...]" : "[-h]";
        var arguments = command.Usage.Synopsis ?? string.Join(' ', command.Descriptor.Arguments.Select(Label));
        return $"envprobe {command.Entry.Path} {options} {arguments}".TrimEnd();
    }

    private static string Label(CommandArgumentDescriptor argument)
    {
        var name = argument.Name.ToUpperInvariant() + (argument.IsEnumerableLike ? "..." : "");
        return argument.IsRequired ? name : $"[{name}]";
    }

    private static string Label(CommandOptionDescriptor option)
    {
        var label = "--" + option.Name;
        if (option.ShortName.Count > 0)
            label = $"-{option.ShortName[0]}, {label}";
        return CommandSignature.TakesValue(option) ? $"{label} {option.ValueName}" : label;
    }

    private static HelpLabelDescriptionListItem Item(string label, string description) => new(label, description);

    private static HelpSection Text(string text) => new(new HelpParagraph(text));

    private static HelpSection Block(string heading, string text) =>
        new(new HelpHeading(heading + ":"), new HelpSection([.. text.Split('\n').Select(line => new HelpParagraph(line))]));

    /// <returns>Null if there is nothing to list.</returns>
    private static HelpSection? List(string heading, IEnumerable<HelpLabelDescriptionListItem> items)
    {
        var all = items.ToArray();
        if (all.Length == 0)
            return null;
        return new HelpSection(new HelpHeading(heading + ":"), new HelpSection(new HelpLabelDescriptionList(all)));
    }

    private static string Render(List<HelpSection?> sections) =>
        new CoconaHelpRenderer().Render(new HelpMessage([.. sections.OfType<HelpSection>()]));
}
