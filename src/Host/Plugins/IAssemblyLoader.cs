namespace Envprobe.Host.Plugins;

/// <summary>All loading of code at run time goes through here, which keeps the rest of Host fit for the native program.</summary>
internal interface IAssemblyLoader
{
    /// <summary>Whether this process can run users' plugins itself.</summary>
    bool LoadsPlugins { get; }

    /// <summary>Why no program of this installation can run users' plugins; null if one can.</summary>
    string? Obstacle { get; }

    /// <summary>Loads one of Envprobe's own plugins, and runs each <see cref="IPlugin"/> in it.</summary>
    /// <param name="name">Shells, VarTypes, Heuristics or SecretStores.</param>
    Registrar LoadBundled(string name);

    /// <summary>Gives what runs users' plugins. A process that has none starts the command anew in one that does.</summary>
    IPluginRuntime RequireRuntime();
}

/// <summary>What only the managed program can do.</summary>
internal interface IPluginRuntime
{
    /// <summary>Loads a user's assembly, and runs each <see cref="IPlugin"/> in it.</summary>
    Registrar LoadAssembly(string path);

    /// <summary>Runs a compiled script.</summary>
    /// <param name="image">The assembly that the script was compiled to.</param>
    /// <param name="references">The files that it named with <c>#r</c>, by assembly name.</param>
    Registrar LoadScript(byte[] image, IReadOnlyDictionary<string, string> references);

    /// <summary>Compiles and tries a plugin in a child process.</summary>
    PluginRecord InspectApart(PluginFile plugin);

    /// <summary>Does that child's work.</summary>
    PluginRecord InspectHere(PluginFile plugin, Watchdog watchdog);
}
