using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Commands;

internal sealed class CompleteCommand(Completer completer, Terminal terminal)
{
    [Command(
        Description = "Print \"files\", \"folders\" or an empty line, and then the completions. The hook calls this for Tab."
    )]
    [Usage("epc complete -- load cl")]
    public void Run([Argument(Description = "The command line after the program's name, up to the cursor.")] string[] word)
    {
        var current = word[^1];
        var offer = completer.Complete(word[..^1], current);
        terminal.WriteLine(offer.Paths);
        foreach (var candidate in offer.Words.Distinct())
        {
            var fitsOnALine = candidate.Length > 0 && Quoting.IsPrintable(candidate);
            if (fitsOnALine && candidate.StartsWith(current, StringComparison.Ordinal))
                terminal.WriteLine(candidate);
        }
    }
}
