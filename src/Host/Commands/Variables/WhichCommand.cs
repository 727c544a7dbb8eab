using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class WhichCommand(Caller caller, Terminal terminal)
{
    [Command(Description = "List every program of a name along PATH, and mark the one that wins.")]
    [Usage("ep which python3")]
    public void Run([Argument(Description = "The program's name."), Suggest(Suggestion.Programs)] string command)
    {
        var matches = ProgramSearch.Matches(command, caller.Environment).Distinct().ToList();
        if (matches.Count == 0)
            throw new FailureException($"there is no program '{command}' along PATH");
        terminal.WriteLine(terminal.Paint(terminal.Show(matches[0]) + " (wins)", Colour.Green));
        matches[1..].ForEach(match => terminal.WriteLine(terminal.Show(match)));
    }
}
