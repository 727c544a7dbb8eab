using Envprobe.Host.Platform;

namespace Envprobe.Host.Cli;

/// <summary>Finds which command a command line means.</summary>
internal sealed class CommandRouter(CommandEntry[] commands)
{
    public CommandEntry? Find(string path) => Array.Find(commands, command => command.Path == path);

    public Invocation Route(string[] words)
    {
        var insistsOnCommand = words is ["main", ..];
        if (insistsOnCommand)
            words = words[1..];
        if (MeansVariable(words, insistsOnCommand))
            return Shortcuts.Expand(words);

        var named = TakePath(words);
        if (Find(named.Path) is not null || AsksAboutGroup(named.Rest))
            return named;

        if (named.Rest is ["help", [>= 'a' and <= 'z', ..], ..])
            return HelpOn(named.Path, named.Rest[1..]);

        var first = named.Rest[0];
        if (first.StartsWith("--", StringComparison.Ordinal))
            throw new UsageException(
                $"unknown option '{first}'",
                Guesses.AdviceForOptions([first]) ?? $"See '{CommandEntry.Spoken(named.Path)} --help'."
            );
        var isTopLevel = named.Path.Length == 0;
        if (!isTopLevel)
            throw UnknownCommand(named.Path, first);
        if (LooksLikePlusEquals(words))
            throw new UsageException("+= is no shortcut", "To append, write: ep NAME+ ENTRY");

        var shortcut = Shortcuts.Expand(words);
        if (IsMistypedCommand(shortcut, first))
            throw UnknownCommand("", first);
        return shortcut;
    }

    /// <summary>The next word of each listed command or group below a group.</summary>
    public IEnumerable<string> Below(string group) =>
        commands
            .Where(command => command.IsUnder(group) && !command.Has(CommandTraits.Hidden))
            .Select(command => command.PathBelow(group).Split(' ')[0])
            .Distinct();

    private static bool AsksAboutGroup(string[] rest) => rest is [] or ["help"] or ["-h" or "--help" or "--version", ..];

    /// <summary><c>NAME += x</c> or <c>NAME+=x</c>.</summary>
    private static bool LooksLikePlusEquals(string[] words)
    {
        if (words.Length > 1 && words[1] == "+=")
            return true;
        var equals = words[0].IndexOf('=');
        return equals > 1 && words[0][equals - 1] == '+' && words[0][0] != '+';
    }

    /// <summary>A bare word reads a variable, but that takes nothing more than options.</summary>
    private static bool IsMistypedCommand(Invocation shortcut, string firstWord)
    {
        var isBareWord = shortcut.Path == "get" && shortcut.Literals is [var name] && name == firstWord;
        var hasArgument = shortcut.Rest.Length > 0 && shortcut.Rest[0] is [not '-', ..];
        return isBareWord && hasArgument;
    }

    /// <summary>
    /// Whether the first word is that of a newer command, on a line that read or set a variable before there was one.
    /// </summary>
    private bool MeansVariable(string[] words, bool insistsOnCommand)
    {
        if (words is not [var first, .. var rest])
            return false;
        var isNewer = Array.Exists(
            commands,
            command => command.Has(CommandTraits.YieldsToVariable) && command.BeginsWith(first)
        );
        if (!isNewer)
            return false;
        if (rest is ["=" or "+", ..])
            return true;
        var readsVariable = Array.TrueForAll(rest, word => word is "--raw" or "-i" or "--info" or "--json" or "--");
        return readsVariable && !insistsOnCommand && ProcessInput.ReadEnvironment().ContainsKey(first);
    }

    /// <summary><c>ep help add</c>. A setting is found without its <c>config</c> too.</summary>
    private Invocation HelpOn(string group, string[] words)
    {
        var topic = CommandEntry.Join(group, string.Join(' ', words));
        var path = Array.Find([topic, "config " + topic], IsCommandOrGroup) ?? throw UnknownCommand(group, words[0]);
        return new Invocation(path, [], ["--help"]);
    }

    /// <summary>Takes words for as long as they lead towards a command.</summary>
    private Invocation TakePath(string[] words)
    {
        var path = "";
        var taken = 0;
        while (taken < words.Length && Find(path) is null)
        {
            var word = words[taken];
            var longer = CommandEntry.Join(path, word);
            if (word.Length == 0 || word.Any(char.IsWhiteSpace) || !IsCommandOrGroup(longer))
                break;
            path = longer;
            taken++;
        }
        return new Invocation(path, [], words[taken..]);
    }

    private bool IsCommandOrGroup(string path) =>
        Array.Exists(commands, command => command.Path == path || command.IsUnder(path));

    private UsageException UnknownCommand(string group, string word)
    {
        var meant = CommandMeant(group, word);
        var advice = meant is null ? $"See '{CommandEntry.Spoken(group)} --help'." : $"Did you mean '{CommandEntry.Spoken(meant)}'?";
        return new UsageException($"unknown command '{word}'", Guesses.AdviceFor(word, group) ?? advice);
    }

    private string? CommandMeant(string group, string word)
    {
        var isTopLevel = group.Length == 0;
        if (isTopLevel && Below("config").Contains(word))
            return "config " + word;
        var nearest = Spelling.Nearest(word, Below(group));
        return nearest is null ? null : CommandEntry.Join(group, nearest);
    }
}
