using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>
/// A line of <c>epc plugins list</c>. A plugin that failed before it registered anything has no category or kind.
/// </summary>
internal sealed record KindStatus(string? Category, string? Kind, string Origin, string State, string Detail);

/// <summary>Finds out where each kind comes from, and whether it is in use.</summary>
internal sealed class PluginSurvey(PluginHost host)
{
    /// <summary>
    /// Every kind from every origin, also those that are not in use, then the plugins that offer none, and the build.
    /// </summary>
    public List<KindStatus> Take()
    {
        var statuses = new List<KindStatus>();
        statuses.AddRange(OfCategory(host.ShellLoader.Bundled, host.Shells, shell => shell.Description));
        statuses.AddRange(OfCategory(host.TypeLoader.Bundled, host.Types, type => type.Description));
        statuses.AddRange(OfCategory(host.HeuristicLoader.Bundled, host.Heuristics, heuristic => heuristic.Description));
        statuses.AddRange(OfCategory(host.StoreLoader.Bundled, host.Stores, store => store.Description));
        foreach (var plugin in host.Users.All)
        {
            if (plugin.Record.Fault is { } fault)
                statuses.Add(new KindStatus(Category: null, Kind: null, plugin.Path, "failed", fault));
        }
        statuses.Add(OfHost());
        return statuses;
    }

    private static KindStatus OfHost()
    {
        if (Installation.IsNative || Installation.WasHandedOver)
            return new KindStatus("host", "native", "bundled", "active", "Starts .NET only for a plugin of yours.");
        return new KindStatus("host", "managed", "bundled", "active", "Starts .NET for every command.");
    }

    private IEnumerable<KindStatus> OfCategory<T>(KindRegistry<T> bundled, KindRegistry<T> inUse, Func<T, string> describe)
        where T : class
    {
        inUse.LoadAll();
        foreach (var kind in bundled.Kinds)
        {
            var isOverridden = host.Users.Owner(PluginRecord.Offer(inUse.Noun, kind)) is not null;
            yield return new KindStatus(
                inUse.Noun,
                kind,
                "bundled",
                isOverridden ? "overridden" : "active",
                describe(bundled.Load(kind))
            );
        }
        foreach (var plugin in host.Users.All)
        {
            foreach (var kind in plugin.Record.KindsOf(inUse.Noun))
                yield return OfUsersKind(plugin, kind, inUse, describe);
        }
    }

    private KindStatus OfUsersKind<T>(UserPlugin plugin, string kind, KindRegistry<T> inUse, Func<T, string> describe)
        where T : class
    {
        var owner = host.Users.Owner(PluginRecord.Offer(inUse.Noun, kind))!;
        if (owner != plugin)
            return new KindStatus(inUse.Noun, kind, plugin.Path, "clashes", $"{owner.Path} comes first");
        if (plugin.Load() is null || !inUse.Contains(kind))
            return new KindStatus(inUse.Noun, kind, plugin.Path, "failed", "see 'epc plugins check'");
        return new KindStatus(inUse.Noun, kind, plugin.Path, "active", describe(inUse.Load(kind)));
    }
}
