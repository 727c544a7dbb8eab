using Envprobe.Host.Cli;
using Envprobe.Host.HookProtocol;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

/// <summary>What happens before every command.</summary>
internal static class Startup
{
    /// <param name="line">It has no command if it only asks for help or the version.</param>
    /// <param name="loader">Loads plugins.</param>
    /// <param name="terminal">The standard streams.</param>
    public static Services Begin(CommandLine line, IAssemblyLoader loader, Terminal terminal)
    {
        var command = line.Entry;
        var environment = ProcessInput.ReadEnvironment();
        DiagnosticEndpoints.Remove(environment);
        RuntimeShield.Lift(environment);
        var call = HookCall.Take(environment);
        terminal.AllowsColour = AllowsColour(environment);

        var isWatched = command is null || !command.Has(CommandTraits.Hidden);
        var services = new Services(environment, call, loader, terminal, isWatched);
        if (command is null)
            return services;

        var caller = services.Caller;
        // The hook's own calls mend by themselves, or must leave the shell alone, as Tab must.
        var hasPutBackValues = caller.IsHooked && isWatched && caller.Session.HasPutBackValues;
        var needsRepair = caller.IsHooked && caller.Session.NeedsRepair && command.Class != typeof(CatchUpCommand);
        services.HandOver.DecideFor(line, repairsFirst: hasPutBackValues || needsRepair);
        if (caller.IsHooked && isWatched)
            caller.Session.RestoreLostBaseline();
        if (hasPutBackValues)
            MendPutBackValues(caller.Session);
        caller.CatchUp();

        // In the managed program the arguments are being bound on another thread, so this is the time to load what the
        // command is sure to need.
        if (command.Has(CommandTraits.UsesTypes))
            services.Resolver.Preload();
        if (command.Has(CommandTraits.ChangesShell) && caller.IsHooked)
            _ = caller.Session.Rules;
        return services;
    }

    private static void MendPutBackValues(Session session)
    {
        using var transaction = session.Begin(command: null);
        transaction.Commit();
    }

    private static bool AllowsColour(Dictionary<string, string> environment) =>
        string.IsNullOrEmpty(environment.GetValueOrDefault("NO_COLOR")) && environment.GetValueOrDefault("TERM") != "dumb";
}
