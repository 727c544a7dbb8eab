namespace Envprobe.Host.Plugins;

/// <summary>All loading of code at run time goes through here, which keeps the rest of Host fit for trimming and AOT.</summary>
internal interface IAssemblyLoader
{
    /// <summary>Loads one of Envprobe's own plugins, and runs each <see cref="IPlugin"/> in it.</summary>
    /// <param name="name">Shells, VarTypes or Heuristics.</param>
    Registrar LoadBundled(string name);

    /// <summary>The same for a user's assembly.</summary>
    Registrar LoadAssembly(string path);

    /// <summary>Runs a compiled script.</summary>
    /// <param name="image">The assembly that the script was compiled to.</param>
    /// <param name="references">The files that it named with <c>#r</c>, by assembly name.</param>
    Registrar LoadScript(byte[] image, IReadOnlyDictionary<string, string> references);
}
