using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>One record for each plugin. Whatever goes wrong here is a miss, and costs only time.</summary>
internal sealed class PluginCache(string folder)
{
    private const int SecondsUntilRetry = 10 * 60;
    private const int SecondsUntilPruned = 30 * 24 * 60 * 60;

    /// <summary>Tells this installation from others, in a way on which its native and managed programs agree.</summary>
    private static readonly string Build = Fingerprint.OfStamp(FileStatus.Of(Installation.ManagedAssembly));

    public static string EntryName(string plugin, string build) => Fingerprint.Of(RawText.Encode(plugin + " " + build));

    /// <returns>Null unless the record is whole, and none of its inputs has changed.</returns>
    public PluginRecord? Read(PluginFile plugin)
    {
        var path = PathOf(plugin);
        var record = ReadEntry(path);
        if (record is null || !record.IsCurrent())
            return null;
        var isDueForRetry = record.FaultMayPass && IsOlderThan(path, SecondsUntilRetry);
        return isDueForRetry ? null : record;
    }

    /// <summary>Replaces the plugin's record by rename, so two shells may do it at once.</summary>
    public void Write(PluginFile plugin, PluginRecord record)
    {
        try
        {
            Files.CreateFolder(folder);
            Files.Replace(PathOf(plugin), record.ToBytes(), writer: "." + Environment.ProcessId.ToString());
        }
        catch (FailureException)
        {
            // The next command inspects the plugin again.
        }
    }

    /// <summary>Deletes what no plugin will use: outdated records now, and those of other versions of Envprobe in time.</summary>
    public void Prune(IEnumerable<PluginFile> present)
    {
        if (!Files.IsReadable(folder))
            return;
        var otherEntries = Files.List(folder).Select(name => folder + "/" + name).Except(present.Select(PathOf));
        foreach (var path in otherEntries.Where(IsUseless))
            Files.TryDelete(path);
    }

    private static bool IsUseless(string path)
    {
        // Another shell may still be writing it.
        if (path.EndsWith(".tmp", StringComparison.Ordinal))
            return IsOlderThan(path, SecondsUntilRetry);
        return ReadEntry(path)?.IsCurrent() != true || IsOlderThan(path, SecondsUntilPruned);
    }

    // A record holds code, so it needs the same trust as a plugin.
    private static PluginRecord? ReadEntry(string path)
    {
        try
        {
            if (PluginTrust.Refusal(path) is not null)
                return null;
            return PluginRecord.FromBytes(Files.ReadIfPresent(path) ?? []);
        }
        catch (FailureException)
        {
            return null;
        }
    }

    private static bool IsOlderThan(string path, int seconds) =>
        FileStatus.Of(path)?.ModifiedSeconds < DateTimeOffset.UtcNow.ToUnixTimeSeconds() - seconds;

    private string PathOf(PluginFile plugin) => folder + "/" + EntryName(plugin.Path, Build);
}
