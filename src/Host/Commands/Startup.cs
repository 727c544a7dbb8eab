using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

/// <summary>What happens before every command.</summary>
internal static class Startup
{
    /// <param name="command">Null if the command line only asks for help or the version.</param>
    /// <param name="loader">Loads plugins.</param>
    /// <param name="terminal">The standard streams.</param>
    public static Services Begin(CommandEntry? command, IAssemblyLoader loader, Terminal terminal)
    {
        var environment = ProcessInput.ReadEnvironment();
        DiagnosticEndpoints.Remove(environment);
        RuntimeShield.Lift(environment);
        var call = HookCall.Take(environment);
        terminal.AllowsColour = AllowsColour(environment);

        var isWatched = command is null || !command.Has(CommandTraits.Hidden);
        var services = new Services(environment, call, loader, terminal, isWatched);
        Effects.Settling = services.SettleOnProgram;
        if (command is null)
            return services;

        var caller = services.Caller;
        var isOnlyCatchingUp = command.Class == typeof(CatchUpCommand);
        if (caller.IsHooked && caller.Session.NeedsRepair && !isOnlyCatchingUp)
            Effects.SettleBeforehand();
        if (caller.IsHooked && isWatched)
            caller.Session.RestoreLostBaseline(terminal);
        caller.CatchUp();

        // In the managed program the arguments are being bound on another thread, so this is the time to load what the
        // command is sure to need.
        if (command.Has(CommandTraits.UsesTypes))
            services.Resolver.Preload();
        if (command.Has(CommandTraits.ChangesShell) && caller.IsHooked)
            _ = caller.Session.Rules;
        return services;
    }

    private static bool AllowsColour(Dictionary<string, string> environment) =>
        string.IsNullOrEmpty(environment.GetValueOrDefault("NO_COLOR")) && environment.GetValueOrDefault("TERM") != "dumb";
}
