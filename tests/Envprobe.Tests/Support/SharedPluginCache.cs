using System.Collections.Concurrent;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;

namespace Envprobe.Tests.Support;

/// <summary>
/// Compiling a plugin takes seconds, and many tests only need one to be there. So the installed program compiles each once in a
/// run, and sandboxes get copies of that cache entry.
/// </summary>
public static class SharedPluginCache
{
    private static readonly ConcurrentDictionary<string, Lazy<byte[]>> Entries = [];

    /// <param name="box">Gets the entry.</param>
    /// <param name="plugin">A script or assembly that needs no other file.</param>
    /// <param name="home">The sandbox's home folder, as the program sees it.</param>
    public static void Seed(Sandbox box, string plugin, string home)
    {
        var record = PluginRecord.FromBytes(Entries.GetOrAdd(plugin, _ => new Lazy<byte[]>(() => Compile(plugin))).Value);
        var path = $"{home}/.config/envprobe/plugins/{Path.GetFileName(plugin)}";
        record.Inputs.Clear();
        record.Inputs[path] = Fingerprint.OfFile(plugin);
        var build = Fingerprint.OfStamp(FileStatus.Of(Checkout.Library + "/envprobe.dll"));
        box.Write(box.Folder("home/.cache/envprobe/plugins") + "/" + PluginCache.EntryName(path, build), record.ToBytes());
    }

    private static byte[] Compile(string plugin)
    {
        using var box = new Sandbox();
        box.InstallPlugin(plugin);
        box.Envprobe("config", "plugins", "check").Succeeded();
        return File.ReadAllBytes(Directory.GetFiles(box.Home + "/.cache/envprobe/plugins").Single());
    }
}
