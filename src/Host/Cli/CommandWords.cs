namespace Envprobe.Host.Cli;

/// <summary>
/// The placeholders with which a hook reads a command line by itself, as to complete a variable's name with no process.
/// They come from the catalogue: reading every signature would double what the rc line takes. A test holds the two alike.
/// </summary>
internal sealed class CommandWords(CommandEntry[] commands, string[] valueOptions)
{
    /// <summary>Hooks stop counting arguments here.</summary>
    private const int LastCounted = 2;

    public IReadOnlyList<string>? Of(string placeholder) =>
        placeholder switch
        {
            "COMMANDS" => [.. new CommandRouter(commands).Below("")],
            "CHANGING_COMMANDS" => [.. ChangingCommands()],
            "VALUE_OPTIONS" => valueOptions,
            "VARIABLE_SLOTS" => [.. commands.SelectMany(VariableSlots)],
            _ => null,
        };

    private IEnumerable<string> ChangingCommands() =>
        commands.Where(command => command.Has(CommandTraits.MayChangeShell)).Select(command => command.Path);

    /// <summary>Each as a command or its symbol, and the number of arguments before the name: "save 1".</summary>
    private static IEnumerable<string> VariableSlots(CommandEntry command)
    {
        for (var count = 0; count <= LastCounted; count++)
        {
            if (!command.Has(count == 0 ? CommandTraits.NameFirst : CommandTraits.NamesAfter))
                continue;
            foreach (var spelling in Shortcuts.SymbolsOf(command.Path).Prepend(command.Path))
                yield return spelling + " " + count.ToString();
        }
    }
}
