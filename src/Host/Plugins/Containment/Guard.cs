using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>Stands between Host and one user's plugin. After its first fault, the plugin is not called again.</summary>
internal sealed class Guard(PluginFile plugin, Watchdog watchdog, Action<string> warn)
{
    public string? Fault { get; private set; }

    /// <summary>Loads the plugin, and puts a guarded stand-in in the place of each thing that it registered.</summary>
    public Registrar? Load(Func<Registrar> load) =>
        Ask(() =>
        {
            var own = load();
            var guarded = new Registrar();
            StandIn(own.Shells, guarded.Shells, shell => new GuardedShell(shell, this));
            StandIn(own.Types, guarded.Types, type =>
                type is ListType list ? new GuardedList(list, this) : new GuardedType(type, this)
            );
            StandIn(own.Heuristics, guarded.Heuristics, heuristic => new GuardedHeuristic(heuristic, this));
            StandIn(own.Stores, guarded.Stores, store => new GuardedStore(store, plugin));
            return guarded;
        });

    /// <returns>The plugin's answer; null, after a warning, if it failed.</returns>
    public T? Ask<T>(Func<T?> question, Func<bool>? isAboutSecret = null)
        where T : class
    {
        if (Fault is not null)
            return null;
        var answer = Run(question);
        // The message of an exception often quotes the value.
        if (Fault is not null && isAboutSecret?.Invoke() == true)
            Fault = plugin.Path + ": it has failed on a secret, so its error is not shown";
        if (Fault is not null)
            warn(Fault);
        return answer;
    }

    /// <summary>For an answer that the command cannot do without.</summary>
    public T Require<T>(Func<T?> question)
        where T : class
    {
        if (Fault is null && Run(question) is { } answer)
            return answer;
        var cause = Fault ?? plugin.Path + ": it answered null";
        throw new FailureException("a plugin failed: " + cause, "ENVPROBE_NO_PLUGINS=1 skips your plugins.");
    }

    private static void StandIn<T>(KindRegistry<T> own, KindRegistry<T> guarded, Func<T, T> wrap)
        where T : class
    {
        foreach (var kind in own.Kinds)
        {
            var standIn = wrap(own.Load(kind));
            guarded.Adopt(kind, own.GetClass(kind), () => standIn);
        }
    }

    private T? Run<T>(Func<T?> question)
        where T : class
    {
        T? answer = null;
        Fault = watchdog.Run(plugin, () => answer = question());
        return Fault is null ? answer : null;
    }
}
