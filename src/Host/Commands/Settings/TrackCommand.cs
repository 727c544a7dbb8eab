using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class TrackCommand(Caller caller, CurrentVariables variables, Tracking tracking, Terminal terminal)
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
        var hasName = name is not null;
        if (@default == hasName)
            throw new UsageException("give either a variable or --default", "See 'epc track --help'.");
        if (name is not null)
            variables.Require(name);
        if (local)
            caller.RequireHook();

        var scope = global ? tracking.Global : tracking.Local ?? tracking.Global;
        var changesSetting = track || ignore || reset;
        bool? setting = reset ? null : track;
        if (changesSetting && name is null)
            scope.ChangeDefault(setting);
        else if (changesSetting && name is not null)
            scope.Change(name, setting);
        else if (name is null)
            terminal.WriteLine($"{scope.Name} default: {Status(scope.Default)}");
        else
            Explain(name);
    }

    private static string Status(bool? tracked) =>
        tracked switch
        {
            true => "tracked",
            false => "ignored",
            null => "not configured",
        };

    private void Explain(string name)
    {
        terminal.WriteLine($"{terminal.Show(name)}: {Status(tracking.IsTracked(name))}");
        foreach (var scope in new[] { tracking.Local, tracking.Global })
        {
            if (scope?.ForName(name) is { } tracked)
                terminal.WriteLine($"\t{scope.Name} explicit {(tracked ? "TRACK" : "IGNORE")}");
            else if (scope?.ForPattern(name) is { } rule)
                terminal.WriteLine(
                    $"\t{scope.Name} pattern {(rule.IsTracked ? "TRACK" : "IGNORE")} {terminal.Show(rule.Pattern)}"
                );
        }
    }
}
