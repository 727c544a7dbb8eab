namespace Envprobe.Host.Plugins;

/// <summary>Fills one registry. A user's kind overrides a bundled one, unless its plugin fails.</summary>
internal sealed class KindLoader<T>(UserPlugins users, Func<Registrar> loadBundled, Func<Registrar, KindRegistry<T>> select)
    : IKindLoader<T>
    where T : class
{
    public KindRegistry<T> Bundled => field ??= select(loadBundled());

    /// <summary>Gives something that serves for a user's kind without loading its plugin; null if nothing does.</summary>
    public Func<UserPlugin, string, T?>? StandIn { get; init; }

    public List<string> Offered(string noun) =>
        [.. Bundled.Kinds.Union(users.All.SelectMany(plugin => plugin.Record.KindsOf(noun)))];

    public bool Load(string kind, KindRegistry<T> registry)
    {
        var owner = users.Owner(PluginRecord.Offer(registry.Noun, kind));
        if (owner is not null && StandIn?.Invoke(owner, kind) is { } standIn)
        {
            registry.Adopt(kind, standIn.GetType(), () => standIn);
            return true;
        }

        var source = OwnRegistry(owner, kind) ?? Bundled;
        if (source.Contains(kind))
            registry.Adopt(kind, source.GetClass(kind), () => source.Load(kind));
        return owner is not null || source.Contains(kind);
    }

    public void LoadAll(KindRegistry<T> registry)
    {
        foreach (var kind in Bundled.Kinds)
            Load(kind, registry);
        foreach (var plugin in users.All)
        {
            foreach (var kind in plugin.Record.KindsOf(registry.Noun))
                Load(kind, registry);
        }
    }

    /// <returns>Null unless the plugin loads, and has the kind.</returns>
    private KindRegistry<T>? OwnRegistry(UserPlugin? plugin, string kind)
    {
        if (plugin?.Load() is not { } registrar)
            return null;
        var own = select(registrar);
        return own.Contains(kind) ? own : null;
    }
}
