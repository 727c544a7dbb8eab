namespace Envprobe;

/// <summary>How one well-known variable differs from others of its type.</summary>
public sealed record VariableTraits
{
    internal static readonly VariableTraits None = new();

    /// <summary>Characters that split this list besides its type's separator. They are kept, but never written anew.</summary>
    public string ExtraSeparators { get; init; } = "";

    /// <summary>An empty entry stands for the system's defaults, so an unset or empty list counts as that one entry.</summary>
    public bool EmptyEntryMeansDefault { get; init; }

    /// <summary>
    /// The list that programs use while this one is unset or empty. Adding to it then starts from these entries. In each
    /// of them, a leading <c>~/</c> is the home folder.
    /// </summary>
    public string? DefaultValue { get; init; }

    /// <summary>
    /// Setting this list hides defaults that differ between systems, so adding to an unset one earns a warning.
    /// </summary>
    public bool HasUnknownDefault { get; init; }

    /// <summary>
    /// An entry such as <c>.</c> or <c>../..</c> is meant to follow the current folder, and is not made absolute.
    /// </summary>
    public bool KeepsDots { get; init; }

    /// <summary>An entry without a slash is a name to look up, and is not made absolute.</summary>
    public bool KeepsBareNames { get; init; }

    /// <summary>The shell changes it by itself, so it is not tracked unless the user asks.</summary>
    public bool ChangedByShell { get; init; }

    /// <summary>
    /// Each terminal or shell has a value of its own. A script's kept result is used whatever that value is, unless the script
    /// refers to it or the result has a copy of it.
    /// </summary>
    public bool DiffersByTerminal { get; init; }

    /// <summary>It leads to a display or an agent that ends with the login session. A save warns of it.</summary>
    public bool EndsWithSession { get; init; }

    /// <summary>It is the path of a socket, at which <c>ep doctor</c> expects a program to answer.</summary>
    public bool NamesSocket { get; init; }

    /// <summary>If another tool lists in it what that has loaded: the tool's command that unloads all of it.</summary>
    public string? ClearedBy { get; init; }

    /// <summary>It draws the shell's prompt, so it is not tracked unless the user asks.</summary>
    public bool IsPrompt { get; init; }

    /// <summary>
    /// Another tool keeps its records in it. Unless the user asks, it is not tracked, imported or sourced. A project's script
    /// may give it.
    /// </summary>
    public bool IsBookkeeping { get; init; }

    /// <summary>
    /// Another tool sets it for as long as it holds old values of other variables, which it will put back whole. Envprobe takes
    /// a change of it for an action of that tool.
    /// </summary>
    public bool MarksActivation { get; init; }

    /// <summary>Like a hidden file, it is not tracked until a command, file or snapshot names it.</summary>
    public bool IsHidden { get; init; }

    /// <summary>It belongs to one process, and is left out when environments are merged.</summary>
    public bool NeverPassedOn { get; init; }

    /// <summary>
    /// Its value names a program, a library or a file of settings that can run one. The review of a project marks it, and does
    /// not mask it. One heuristic that says so is enough.
    /// </summary>
    public bool DecidesCode { get; init; }
}
