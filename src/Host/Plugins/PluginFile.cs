using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>A user's script or assembly.</summary>
internal sealed record PluginFile(string Path)
{
    public bool IsScript => Path.EndsWith(".csx", StringComparison.Ordinal);

    /// <summary>The folder of an assembly that has one to itself, as <c>Name/Name.dll</c> does.</summary>
    public string? OwnFolder
    {
        get
        {
            var folder = System.IO.Path.GetDirectoryName(Path);
            var isNamedAfterFolder = Path.EndsWith($"/{System.IO.Path.GetFileName(folder)}.dll", StringComparison.Ordinal);
            return isNamedAfterFolder ? folder : null;
        }
    }

    /// <summary>The plugins in a folder, by name. That order settles clashes.</summary>
    public static List<PluginFile> In(string folder)
    {
        var plugins = new List<PluginFile>();
        if (FileStatus.Of(folder) is not { IsFolder: true })
            return plugins;
        foreach (var name in Files.List(folder))
        {
            var path = folder + "/" + name;
            if (name[0] is '_' or '.')
                continue;
            if (Files.Exists($"{path}/{name}.dll"))
                plugins.Add(new PluginFile($"{path}/{name}.dll"));
            else if (name.EndsWith(".csx", StringComparison.Ordinal) || name.EndsWith(".dll", StringComparison.Ordinal))
                plugins.Add(new PluginFile(path));
        }
        return plugins;
    }
}
