using Envprobe.Host.Platform;

namespace Envprobe.Host.Cli;

/// <summary>From the words on the command line to a command that has run.</summary>
internal sealed class CommandLine
{
    private readonly CommandEntry[] commands;
    private readonly Invocation invocation;
    private readonly Background<Bound>? earlyBinding;

    /// <summary>
    /// Finds the command, and starts to bind its arguments. That takes as long as loading the plugins, so the two overlap.
    /// </summary>
    public CommandLine(CommandEntry[] commands, string[] words)
    {
        var router = new CommandRouter(commands);
        this.commands = commands;
        invocation = router.Route(words);
        Entry = router.Find(invocation.Path);
        // In the native program neither takes as long as starting a thread.
        if (Entry is not null && !Installation.IsNative)
            earlyBinding = new Background<Bound>(() => Bind(new CommandSignature(Entry)));
    }

    /// <summary>Null if the line names only a group of commands.</summary>
    public CommandEntry? Entry { get; }

    /// <summary>Whether the command, with these arguments, can be started anew at any look-up.</summary>
    public bool IsRestartable
    {
        get
        {
            if (Entry!.Has(CommandTraits.Hidden | CommandTraits.Restartable) || Binding.WantsHelp)
                return true;
            var ownWords = invocation.Literals.Concat(invocation.Rest.TakeWhile(word => word != "--" || !Binding.KeepsSeparator));
            var readsStream = Entry.Has(CommandTraits.ReadsFiles) && ownWords.Any(Files.IsStream);
            return Entry.Has(CommandTraits.Restartable) && !readsStream && !Binding.Signature.ReadsInput(Binding.Arguments);
        }
    }

    private Bound Binding => field ??= earlyBinding?.Wait() ?? Bind(new CommandSignature(Entry!));

    /// <param name="services">Gives what the command's constructor takes.</param>
    /// <returns>The exit status.</returns>
    public int Run(IServiceProvider services, Terminal terminal)
    {
        if (Entry is null)
        {
            terminal.Write(
                invocation switch
                {
                    { Rest: ["--version", ..] } => Help.Version(),
                    { Path: "", Rest: [] } => Help.Overview,
                    _ => Help.ForGroup(invocation.Path, commands, AdviceFrom(services)),
                }
            );
            return 0;
        }

        var bound = Binding;
        var command = bound.Signature.Create(services);
        if (bound.WantsHelp)
        {
            terminal.Write(Help.ForCommand(bound.Signature, command as IHasHelpList, AdviceFrom(services)));
            return 0;
        }
        return bound.Signature.Invoke(command, bound.Arguments);
    }

    private static IQuotingAdvice AdviceFrom(IServiceProvider services) =>
        (IQuotingAdvice)services.GetService(typeof(IQuotingAdvice))!;

    private Bound Bind(CommandSignature signature)
    {
        var words = new SortedWords(signature, invocation);
        var arguments = words.WantsHelp ? [] : signature.Bind(words);
        return new Bound(signature, arguments, words.WantsHelp);
    }

    private sealed record Bound(CommandSignature Signature, object?[] Arguments, bool WantsHelp)
    {
        /// <summary>The words after the separator are then another program's.</summary>
        public bool KeepsSeparator => Signature.Usage.Dashes == Dashes.SeparatorIsKept;
    }
}
