namespace Envprobe.Host.Cli;

/// <summary>How a command takes words that begin with a dash.</summary>
internal enum Dashes
{
    /// <summary>They are options, and an unknown one is an error.</summary>
    AreOptions,

    /// <summary>After the first argument, one that is not exactly an option's name is a value.</summary>
    MayBeValues,

    /// <summary>They are options up to <c>--</c>, which the command gets as an argument.</summary>
    SeparatorIsKept,

    /// <summary>They are options up to the first argument. All that follows is passed on.</summary>
    EndAtFirstArgument,
}

/// <summary>What Cocona's attributes do not say about a command.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class UsageAttribute(string example, Dashes dashes = Dashes.AreOptions) : Attribute
{
    public string Example => example;

    public string? Shortcuts { get; init; }

    /// <summary>The arguments in the usage line, where the signature does not tell enough.</summary>
    public string? Synopsis { get; init; }

    // Not a named argument: the runtime would parse the name of its type, which takes 10 ms.
    public Dashes Dashes => dashes;
}

/// <summary>
/// Marks an option that is newer than its command. After the first argument, its word is a value, as it was before.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class OnlyFirstAttribute : Attribute;

/// <summary>Marks an option with which a command asks the user, or reads standard input. It is then not restartable.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ReadsInputAttribute : Attribute;

/// <summary>What the help says of the shell that is in use.</summary>
internal interface IQuotingAdvice
{
    /// <summary>Null if no shortcut needs quoting there, or if the shell is not known.</summary>
    string? Quoting { get; }
}

/// <summary>A command whose help ends in a list that is only known at run time.</summary>
internal interface IHasHelpList
{
    string HelpHeading { get; }

    IEnumerable<KeyValuePair<string, string>> HelpItems();
}
