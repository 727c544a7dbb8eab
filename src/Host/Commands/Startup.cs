using Envprobe.Host.Cli;
using Envprobe.Host.HookProtocol;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

/// <summary>What happens before every command.</summary>
internal static class Startup
{
    /// <param name="line">It has no command if it only asks for help or the version.</param>
    public static Services Begin(CommandLine line, Dictionary<string, string> environment, Outside outside)
    {
        var command = line.Entry;
        var terminal = outside.Terminal;
        RuntimeShield.Lift(environment);
        var call = HookCall.Take(environment);
        terminal.AllowsColour = AllowsColour(environment);

        var isWatched = command is null || !command.Has(CommandTraits.Hidden);
        var services = new Services(environment, call, outside, isWatched);
        if (command is null)
            return services;

        var caller = services.Caller;
        // The hook's own calls mend by themselves, or must leave the shell alone, as Tab must.
        var hasPutBackValues = caller.IsHooked && isWatched && caller.Session.HasPutBackValues;
        var needsRepair = caller.IsHooked && caller.Session.NeedsRepair && command.Class != typeof(CatchUpCommand);
        var mustFollow = MustFollowFolder(command, services);
        services.HandOver.DecideFor(line, repairsFirst: hasPutBackValues || needsRepair || mustFollow);
        if (caller.IsHooked && isWatched)
            caller.Session.RestoreLostBaseline();
        if (hasPutBackValues)
            MendPutBackValues(caller.Session);
        caller.CatchUp();
        if (mustFollow)
            services = FollowFolder(services, terminal);

        // In the managed program the arguments are being bound on another thread, so this is the time to load what the
        // command is sure to need.
        if (command.Has(CommandTraits.UsesTypes))
            services.Resolver.Preload();
        if (command.Has(CommandTraits.ChangesShell) && caller.IsHooked)
            _ = services.Caller.Session.Rules;
        return services;
    }

    /// <summary>
    /// What a subshell changes reaches the shell, which may not have moved. So there, only a reading command follows.
    /// </summary>
    private static bool MustFollowFolder(CommandEntry command, Services services)
    {
        var caller = services.Caller;
        if (!caller.IsHooked || !CommandCatalog.FollowsFolder(command))
            return false;
        if (!caller.Session.Call.IsFromShellItself && command.Has(CommandTraits.MayChangeShell))
            return false;
        return FolderCatchUp.IsDue(caller, services.ProjectFinder);
    }

    /// <returns>The services for the environment that the shell has then.</returns>
    private static Services FollowFolder(Services services, Terminal terminal)
    {
        try
        {
            if (!services.Caller.Session.Call.IsFromShellItself)
                return services.Renewed(previewed: services.ProjectSync.Preview());

            services.ProjectSync.SyncBeforeCommand();
        }
        catch (FailureException failure)
        {
            // The command may be the one that mends this.
            terminal.Warn($"The projects of this folder are not applied: {failure.Message}.");
        }

        return services.Renewed(previewed: null);
    }

    private static void MendPutBackValues(Session session)
    {
        using var transaction = session.Begin(command: null);
        transaction.Commit();
    }

    private static bool AllowsColour(Dictionary<string, string> environment) =>
        string.IsNullOrEmpty(environment.GetValueOrDefault("NO_COLOR")) && environment.GetValueOrDefault("TERM") != "dumb";
}
