using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>The plugins folder, and the index of which file offers which kinds.</summary>
internal sealed class UserPlugins(UserFolders folders, bool enabled, IAssemblyLoader loader, Terminal terminal)
{
    private readonly Watchdog watchdog = new(terminal);
    private List<UserPlugin>? all;

    public string Folder => folders.Config + "/plugins";

    public bool Enabled => enabled;

    /// <summary>For commands whose output nobody reads, or that report faults in their own way.</summary>
    public bool IsSilent { get; set; }

    /// <summary>Every plugin, the faulty ones too. Those offer nothing.</summary>
    public IReadOnlyList<UserPlugin> All => all ?? Index(useCache: true);

    private PluginCache Cache => field ??= new PluginCache(folders.Cache + "/plugins");

    public IReadOnlyList<UserPlugin> InspectAll() => Index(useCache: false);

    /// <summary>Writes a new script, and sets the folder up for editors. A file of that name is left alone.</summary>
    /// <returns>Its path.</returns>
    public string AddScript(string name, string text)
    {
        var path = $"{Folder}/{name}.csx";
        ConfigFolder.Create(Path.GetDirectoryName(Folder)!);
        Files.CreateFolder(Folder);
        using var held = new FolderLock(folders.Config);
        if (Files.Exists(path))
            throw new FailureException($"{path} already exists");
        Files.Replace(path, RawText.Encode(text), durable: true);
        EditorFiles.SetUp(Folder);
        return path;
    }

    /// <summary>The plugin that a kind belongs to: the first that offers it.</summary>
    public UserPlugin? Owner(string offer)
    {
        foreach (var plugin in All)
        {
            if (plugin.Record.Offers.Contains(offer))
                return plugin;
        }
        return null;
    }

    /// <summary>Whether some variable, or the given kind of shell, could lead to a plugin.</summary>
    public bool MayBeNeeded(string? shellKind)
    {
        var hasRulesOrTypes = All.Any(plugin => plugin.Record.Offers.Count > plugin.Record.KindsOf("shell").Count);
        return hasRulesOrTypes || (shellKind is not null && Owner(PluginRecord.Offer("shell", shellKind)) is not null);
    }

    /// <summary>Stores what the pure heuristics have answered in this command.</summary>
    public void SaveAnswers()
    {
        foreach (var plugin in all ?? [])
        {
            if (!plugin.Record.Memories.Exists(memory => memory.HasNewAnswers))
                continue;
            Cache.Write(plugin.File, plugin.Record);
            plugin.Record.Memories.ForEach(memory => memory.HasNewAnswers = false);
        }
    }

    /// <summary>What is wrong with a plugin, a line for each fault.</summary>
    public List<string> Faults(UserPlugin plugin)
    {
        var faults = new List<string>();
        if (plugin.Record.Fault is { } fault)
            faults.Add(fault);
        foreach (var offer in plugin.Record.Offers)
        {
            if (Owner(offer) is { } owner && owner != plugin)
                faults.Add($"{plugin.Path}: its {offer} clashes with that of {owner.Path}, which is used");
        }
        return faults;
    }

    private List<UserPlugin> Index(bool useCache)
    {
        var files = enabled ? Discover() : [];
        if (files.Count > 0 && loader.Obstacle is { } obstacle)
            return SkipAll(files, obstacle);

        var inspectedAny = !useCache;
        all = [];
        foreach (var file in files)
        {
            var record = useCache ? Cache.Read(file) : null;
            if (record is null)
            {
                record = Inspect(file);
                inspectedAny = true;
            }
            all.Add(NewPlugin(file, Trusted(file, record)));
        }
        // The native program gets here only if it has refused a plugin, and may yet hand the command over.
        if (inspectedAny && loader.LoadsPlugins)
            Cache.Prune(files);
        all.ForEach(plugin => Faults(plugin).ForEach(Warn));
        return all;
    }

    private List<UserPlugin> SkipAll(List<PluginFile> files, string obstacle)
    {
        if (!IsSilent)
            terminal.Warn($"Your plugins are skipped: {obstacle}.");
        all = files.ConvertAll(file => NewPlugin(file, new PluginRecord { Fault = $"{file.Path}: {obstacle}" }));
        return all;
    }

    private UserPlugin NewPlugin(PluginFile file, PluginRecord record) =>
        new(file, record, loader, new Guard(file, watchdog, Warn));

    private List<PluginFile> Discover()
    {
        try
        {
            return PluginFile.In(Folder);
        }
        catch (FailureException unreadable)
        {
            Warn(unreadable.Message);
            return [];
        }
    }

    private PluginRecord Inspect(PluginFile file)
    {
        var record = Inspector.Begin(file);
        if (UserPlugin.Refusal(file, record) is not null)
            return record;
        record = loader.RequireRuntime().InspectApart(file);
        if (UserPlugin.Refusal(file, record) is null)
            Cache.Write(file, record);
        return record;
    }

    private static PluginRecord Trusted(PluginFile file, PluginRecord record) =>
        UserPlugin.Refusal(file, record) is { } refusal ? new PluginRecord { Fault = refusal } : record;

    private void Warn(string fault)
    {
        if (!IsSilent)
            terminal.Warn("Plugin " + fault);
    }
}
