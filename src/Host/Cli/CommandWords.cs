namespace Envprobe.Host.Cli;

/// <summary>
/// The placeholders with which a hook reads a command line by itself, as to complete a variable's name with no process.
/// </summary>
internal sealed class CommandWords(CommandEntry[] commands)
{
    /// <summary>Hooks stop counting arguments here.</summary>
    private const int LastCounted = 2;

    private List<Declaration> Declarations => field ??= [.. commands.Select(entry => new Declaration(entry))];

    public IReadOnlyList<string>? Of(string placeholder) =>
        placeholder switch
        {
            "COMMANDS" => [.. new CommandRouter(commands).Below("")],
            "CHANGING_COMMANDS" => [.. ChangingCommands()],
            "VALUE_OPTIONS" => [.. ValueOptions()],
            "VARIABLE_SLOTS" => [.. Declarations.SelectMany(VariableSlots)],
            _ => null,
        };

    private IEnumerable<string> ChangingCommands() =>
        commands.Where(command => command.Has(CommandTraits.MayChangeShell)).Select(command => command.Path);

    private IEnumerable<string> ValueOptions() =>
        Declarations
            .SelectMany(command => command.Descriptor.Options)
            .Where(Declaration.TakesValue)
            .Select(option => "--" + option.Name)
            .Distinct();

    /// <summary>Each as a command or its symbol, and the number of arguments before the name: "save 1".</summary>
    private static IEnumerable<string> VariableSlots(Declaration command)
    {
        for (var count = 0; count <= LastCounted; count++)
        {
            if (SuggestAttribute.Of(command.ArgumentAt(count)) != Suggestion.Variables)
                continue;
            foreach (var spelling in Shortcuts.SymbolsOf(command.Entry.Path).Prepend(command.Entry.Path))
                yield return spelling + " " + count.ToString();
        }
    }
}
