using System.Diagnostics.CodeAnalysis;

namespace Envprobe.Host.Cli;

/// <summary>What has to be known of a command before its signature is read.</summary>
[Flags]
internal enum CommandTraits
{
    None = 0,

    /// <summary>The heuristics and types are loaded for it ahead of time.</summary>
    UsesTypes = 1,

    /// <summary>It can leave a control file for the hook.</summary>
    MayChangeShell = 2,

    /// <summary>Changing the shell is what it is for, so that plugin is loaded ahead of time as well.</summary>
    ChangesShell = 4 | MayChangeShell | UsesTypes,

    /// <summary>Only hooks and Envprobe itself call it. No help lists it, and nobody reads its warnings.</summary>
    Hidden = 8,

    /// <summary>Its first argument is a variable's name.</summary>
    NameFirst = 16,

    /// <summary>All its arguments after the first are names of variables.</summary>
    NamesAfter = 32,

    /// <summary>In Envprobe 2.0 its word named a variable. Where it still can, it does.</summary>
    YieldsToVariable = 64,

    /// <summary>
    /// It looks up every variable, type and shell before it prints, writes or runs anything, so it can be started anew at any
    /// look-up. That spares it the managed program, unless it does need a user's plugin. In doubt, leave this out.
    /// </summary>
    Restartable = 128,

    /// <summary>Its arguments may name files that it reads. It is not restartable where one of them is a pipe.</summary>
    ReadsFiles = 256,

    /// <summary>It is used to look at a project or to decide on one, so none is applied before it.</summary>
    EntersNoProject = 512,
}

/// <summary>
/// A command's words, such as <c>config hook</c>, and the class whose Cocona method <c>Run</c> declares and runs it.
/// </summary>
internal sealed class CommandEntry(
    string topic,
    string path,
    [DynamicallyAccessedMembers(CommandEntry.Reflected)] Type type,
    CommandTraits traits = CommandTraits.None
)
{
    private const DynamicallyAccessedMemberTypes Reflected =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicMethods;

    /// <summary>The heading under which the help lists it.</summary>
    public string Topic => topic;

    public string Path => path;

    [DynamicallyAccessedMembers(Reflected)]
    public Type Class { get; } = type;

    /// <summary>A command or group as users type it in a hooked shell.</summary>
    public static string Spoken(string path)
    {
        if (path.Split(' ')[0] == "config")
            return "epc" + path["config".Length..];
        return Join("ep", path);
    }

    /// <summary>Puts two paths together, either of which may be empty.</summary>
    public static string Join(string group, string rest) => (group + " " + rest).Trim();

    /// <summary>Its words after those of a group that it is under.</summary>
    public string PathBelow(string group) => Path[group.Length..].TrimStart();

    public bool Has(CommandTraits wanted) => (traits & wanted) == wanted;

    public bool IsUnder(string group) => group.Length == 0 || (Path.Length > group.Length && BeginsWith(group));

    /// <summary>Whether its first words are these, or it has no others.</summary>
    public bool BeginsWith(string words) =>
        Path.StartsWith(words, StringComparison.Ordinal) && (Path.Length == words.Length || Path[words.Length] == ' ');
}
