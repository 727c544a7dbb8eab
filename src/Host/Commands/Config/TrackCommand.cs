using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Settings;

namespace Envprobe.Host.Commands;

internal sealed class TrackCommand(CommandContext context)
{
    [Command(Description = "Show or choose whether a variable takes part in diffs and snapshots.")]
    [Usage("epc track --global --ignore SSH_AUTH_SOCK\nepc track --default --ignore")]
    public void Run(
        [Option('d', Description = "Instead of one variable: all that have no setting of their own.")] bool @default,
        [Option('t', Description = "Track it.")] bool track,
        [Option('i', Description = "Ignore it.")] bool ignore,
        [Option(Description = "The same as --ignore.")] bool noTrack,
        [Option('r', Description = "Remove the setting.")] bool reset,
        [Option('q', Description = "Show the setting. This is what happens without a mode.")] bool query,
        [Option('l', Description = "For this shell. In a hooked shell this is the default.")] bool local,
        [Option('g', Description = "For all your shells.")] bool global,
        [Argument(Description = "The variable, or a quoted pattern such as 'SSH_*'."), Suggest(Suggestion.Variables)]
            string? name = null
    )
    {
        ignore |= noTrack;
        UsageException.UnlessAtMostOne("--track, --ignore, --reset and --query", track, ignore, reset, query);
        UsageException.UnlessAtMostOne("--local and --global", local, global);
        if (@default == name is not null)
            throw new UsageException("give either a variable or --default", "See 'epc track --help'.");
        if (name is not null)
            context.Variable(name);

        var scope = global
            ? context.Tracking.Global
            : context.Tracking.Local ?? (local ? throw context.NotHooked() : context.Tracking.Global);
        if (track || ignore || reset)
            scope.Change(name, reset ? null : track);
        else if (name is null)
            context.Terminal.WriteLine($"{scope.Name} default: {Status(scope.Default)}");
        else
            Explain(name, context.Tracking);
    }

    private static string Status(bool? tracked) =>
        tracked switch
        {
            true => "tracked",
            false => "ignored",
            null => "not configured",
        };

    private void Explain(string name, Tracking tracking)
    {
        context.Terminal.WriteLine($"{context.Terminal.Show(name)}: {Status(tracking.IsTracked(name))}");
        foreach (var scope in new[] { tracking.Local, tracking.Global })
        {
            if (scope?.ForName(name) is { } tracked)
                context.Terminal.WriteLine($"\t{scope.Name} explicit {(tracked ? "TRACK" : "IGNORE")}");
            else if (scope?.ForPattern(name) is { } rule)
                context.Terminal.WriteLine(
                    $"\t{scope.Name} pattern {(rule.IsTracked ? "TRACK" : "IGNORE")} {context.Terminal.Show(rule.Pattern)}"
                );
        }
    }
}
