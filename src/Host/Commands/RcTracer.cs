using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Scripts;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Starts a new shell as a terminal would, and has its plugin follow one variable through the rc files.</summary>
internal sealed class RcTracer(
    Caller caller,
    PluginHost plugins,
    UserFolders folders,
    CurrentVariables variables,
    HandOver handOver,
    Terminal terminal
)
{
    private const int MostSeconds = 15;

    /// <summary>A session gives these to every terminal, and the rc files go by them.</summary>
    private static readonly string[] OfSession = ["SHELL", "TMPDIR", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"];

    /// <summary>The calling shell, or else the user's.</summary>
    public string DefaultKind =>
        caller.IsHooked ? caller.Session.Call.Kind
        : Path.GetFileName(variables.ValueOf("SHELL")) is [_, ..] name ? name
        : plugins.DefaultShell;

    public IReadOnlyList<RcValue> Trace(string name, string kind, bool isLogin)
    {
        if (!VariableName.IsPortable(name))
            throw new FailureException(VariableName.Refusal(name));

        handOver.NowIfPluginsMayBeNeeded();
        var shell = plugins.RequireShell(kind);
        using var scratch = new ScratchFolder(folders.Runtime);
        var trace = new RcTrace(name, isLogin, scratch.Path, caller.Environment);
        try
        {
            string[] command = [.. shell.RcTraceCommand(trace)];
            var environment = EnvironmentOfTerminal(name);
            // The user's shell need not be on the system's PATH.
            command = Array.ConvertAll(command, word => word == kind ? ProgramOf(kind) : word);
            terminal.Tell($"Running your rc files in a new {kind}{(isLogin ? " for a login" : "")}...");
            if (!HiddenTerminal.Run(command, environment, variables.ValueOf("HOME") ?? "/", MostSeconds))
                throw new FailureException(
                    $"the rc files of {kind} were not done after {MostSeconds} seconds",
                    "One of them may wait for an answer, or start a program such as tmux."
                );
            return shell.ReadRcTrace(trace);
        }
        catch (CapabilityException refusal)
        {
            throw new FailureException($"{kind}: {refusal.Message}", "To trace another shell, add --shell KIND.");
        }
    }

    private string ProgramOf(string kind) =>
        ProgramSearch.Matches(kind, caller.Environment).FirstOrDefault()
        ?? throw new FailureException($"command not found: {kind}");

    private Dictionary<string, string> EnvironmentOfTerminal(string traced)
    {
        var environment = LoginMinimum.Of(caller.Environment);
        foreach (var (name, value) in caller.Environment)
        {
            var traits = variables.TraitsOf(name);
            var isOfTerminal = traits is { DiffersByTerminal: true, ChangedByShell: false, IsBookkeeping: false };
            if (name != traced && (isOfTerminal || traits.EndsWithSession || OfSession.Contains(name)))
                environment[name] = value;
        }

        return environment;
    }
}
