using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>Compiles and loads a plugin to see what it offers. This runs in a process of its own.</summary>
internal sealed class Inspector(IAssemblyLoader loader, Watchdog watchdog)
{
    public static PluginRecord Begin(PluginFile plugin)
    {
        var record = new PluginRecord();
        record.DependOn(plugin.Path);
        if (plugin.OwnFolder is { } folder && Files.IsReadable(folder))
        {
            // The folder itself changes when a dependency is added.
            record.DependOn(folder);
            foreach (var name in Files.List(folder).Where(name => Path.GetExtension(name) is ".dll" or ".json"))
                record.DependOn(folder + "/" + name);
        }
        return record;
    }

    public PluginRecord Inspect(PluginFile plugin)
    {
        var record = Begin(plugin);
        try
        {
            if (plugin.IsScript)
                ScriptCompiler.Compile(plugin.Path, record);
        }
        catch (Exception error)
        {
            record.Fault = Faults.Describe(plugin, error);
        }

        record.Fault ??= UserPlugin.Refusal(plugin, record);
        if (record.Fault is null)
            Run(plugin, record);
        return record;
    }

    private static IEnumerable<string> Offers<T>(KindRegistry<T> registry)
        where T : class => registry.Kinds.Select(kind => PluginRecord.Offer(registry.Noun, kind));

    /// <summary>One call to each rule, so that one which always hangs or crashes does it here, once.</summary>
    private static void Probe(Registrar own)
    {
        var environment = new Dictionary<string, string> { ["EXAMPLE"] = "example" };
        foreach (var kind in own.Heuristics.Kinds)
            own.Heuristics.Load(kind).Resolve("EXAMPLE", environment);
        foreach (var kind in own.Types.Kinds)
            own.Types.Load(kind).Validate("example", environment, hasSecret: () => false);
    }

    private static void RememberIfPure(KindRegistry<Heuristic> heuristics, PluginFile plugin, PluginRecord record)
    {
        var image = plugin.IsScript ? record.Image : Files.Read(plugin.Path);
        if (!Purity.IsPure(image))
            return;
        var knowsMarkers = Purity.SetsTrait(image, nameof(VariableTraits.MarksActivation));
        foreach (var kind in heuristics.Kinds)
        {
            var rule = heuristics.Load(kind);
            record.Memories.Add(new HeuristicMemory(kind, rule.Priority, rule.Description, rule.IsGuess, knowsMarkers));
        }
    }

    private void Run(PluginFile plugin, PluginRecord record)
    {
        var guard = new Guard(plugin, watchdog, warn: _ => { });
        var own = new UserPlugin(plugin, record, loader, guard).Load();
        if (own is not null)
            Probe(own);
        if (own is null || watchdog.HasTimedOut)
        {
            record.Fault = guard.Fault;
            record.FaultMayPass = true;
            return;
        }

        // It threw at a made-up variable, and may yet work for real ones.
        if (guard.Fault is not null)
            record.Diagnostics.Add(guard.Fault + " (when tried on EXAMPLE=example)");
        record.Offers.AddRange([.. Offers(own.Shells), .. Offers(own.Types), .. Offers(own.Heuristics), .. Offers(own.Stores)]);
        if (guard.Fault is null && own.Heuristics.Kinds.Count > 0)
            RememberIfPure(own.Heuristics, plugin, record);
        if (record.Offers.Count > 0)
            return;
        record.Fault = $"{plugin.Path}: it registers nothing";
        if (!plugin.IsScript)
            record.Fault += "; it needs a public class that implements IPlugin";
    }
}
