using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Commands;

internal sealed class CompareCommand(ComparedSides sides, Terminal terminal)
{
    /// <summary>As for diff and cmp, since 1 says that the two differ.</summary>
    private const int Trouble = 2;

    [Command(Description = "Show how two environments differ. The status is 1 if they do.")]
    [Usage("ep compare gcc/12 gcc/13\nep compare pid:4242\nssh build env -0 | ep compare -\nep compare . --stage prod")]
    public int Run(
        [Argument(Description = "A snapshot, a project's folder, a file that import reads, or pid:N.")]
        [Suggest(Suggestion.Snapshots)]
            string a,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(Description = Flags.Run)] bool run,
        [Option('y', Description = Flags.Yes)] bool yes,
        [Option(ValueName = "NAME", Description = "The stage of the folders. Given twice, it is for A and then for B.")]
        [Suggest(Suggestion.Stages)]
            string[]? stage = null,
        [Argument(Description = "The same. By default, this environment."), Suggest(Suggestion.Snapshots)] string? b = null
    )
    {
        var folders = new[] { a, b }.Count(word => word is not null && FileStatus.Of(word) is { IsFolder: true });
        if (stage?.Length > folders)
            throw new UsageException("--stage is for a project's folder", "Write: ep compare . . --stage staging --stage prod");

        try
        {
            var left = sides.Of(a, new CommandOptions(stage?.FirstOrDefault(), yes, run));
            var right = b is null ? sides.Here : sides.Of(b, new CommandOptions(stage?.LastOrDefault(), yes, run));
            var comparison = new Comparison(left, right, reveal);
            if (json)
                terminal.Write(JsonWriter.Write(comparison.ToJson()));
            else if (comparison.AreAlike)
                terminal.Remark("No differences, apart from what each terminal has for itself.");
            else
                comparison.Print(terminal);
            return comparison.AreAlike ? 0 : 1;
        }
        catch (FailureException failure) when (failure is not UsageException)
        {
            throw new FailureException(failure.Message, failure.Hint) { ExitCode = Trouble };
        }
    }
}
