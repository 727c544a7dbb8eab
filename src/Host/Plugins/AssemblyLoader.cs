using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;
using Envprobe.Host.Platform;
using McMaster.NETCore.Plugins.Loader;

namespace Envprobe.Host.Plugins;

/// <summary>
/// Gives each plugin that has dependencies a load context of its own, which shares only the contract with Host.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Plugins are not trimmed.")]
[UnconditionalSuppressMessage("Trimming", "IL2062", Justification = "Plugins are not trimmed.")]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "Plugins are not trimmed.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Plugins are not trimmed.")]
internal sealed class AssemblyLoader : IAssemblyLoader, IPluginRuntime
{
    private static readonly AssemblyName Contract = typeof(IPlugin).Assembly.GetName();

    // They have no dependencies to keep apart, and each context costs a millisecond.
    private AssemblyLoadContext? bundled;

    public bool LoadsPlugins => true;

    public string? Obstacle => null;

    public IPluginRuntime RequireRuntime() => this;

    public PluginRecord InspectApart(PluginFile plugin) => InspectorProcess.Inspect(plugin);

    public PluginRecord InspectHere(PluginFile plugin, Watchdog watchdog) => new Inspector(this, watchdog).Inspect(plugin);

    public Registrar LoadBundled(string name)
    {
        var path = $"{AppContext.BaseDirectory}plugins/Envprobe.{name}.dll";
        bundled ??= NewContext(path);
        return RunPlugins(bundled.LoadFromAssemblyPath(path));
    }

    public Registrar LoadAssembly(string path)
    {
        var assembly = NewContext(path).LoadFromAssemblyPath(path);
        Admit(assembly);
        return RunPlugins(assembly);
    }

    public Registrar LoadScript(byte[] image, IReadOnlyDictionary<string, string> references)
    {
        var context = references.Count == 0 ? AssemblyLoadContext.Default : new ScriptContext(references);
        var script = context.LoadFromStream(new MemoryStream(image));
        Admit(script);

        // How Roslyn itself starts a script: the first slot holds the globals, and the second receives the script.
        var registrar = new Registrar();
        var start = script.GetType("Submission#0", throwOnError: true)!.GetMethod("<Factory>")!;
        ScriptGlobals.Loading = registrar;
        object?[] slots = [registrar, null];
        var running = (Task)start.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [slots], null)!;
        running.GetAwaiter().GetResult();
        return registrar;
    }

    // The builder, not PluginLoader, which spends 50 ms on reading runtimeconfig.json by reflection.
    private static AssemblyLoadContext NewContext(string path) =>
        new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(path)
            .IsLazyLoaded(true)
            .PreferDefaultLoadContextAssembly(Contract)
            .Build();

    private static void Admit(Assembly assembly)
    {
        foreach (var reference in assembly.GetReferencedAssemblies())
        {
            if (reference.Name == Contract.Name && reference.Version > Contract.Version)
                throw new FailureException(
                    $"it was built against {Contract.Name} {reference.Version!.ToString(2)}, "
                        + $"and this Envprobe has {Contract.Version!.ToString(2)}"
                );
            if (reference.Name == "System.Console")
                PluginConsole.Install();
        }
    }

    private static Registrar RunPlugins(Assembly assembly)
    {
        var registrar = new Registrar();
        foreach (var type in assembly.GetExportedTypes())
        {
            if (type.IsAssignableTo(typeof(IPlugin)) && !type.IsAbstract)
                ((IPlugin)Activator.CreateInstance(type)!).Register(registrar);
        }
        return registrar;
    }

    /// <summary>Finds what a script named with <c>#r</c>, and what those libraries need beside them.</summary>
    private sealed class ScriptContext(IReadOnlyDictionary<string, string> references) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName)
        {
            if (assemblyName.Name is not { } name || name == Contract.Name)
                return null;
            var path = references.GetValueOrDefault(name) ?? FindBesideLibraries(name);
            if (path is null)
                return null;
            if (PluginTrust.Refusal(path) is { } refusal)
                throw new FailureException(refusal);
            return LoadFromAssemblyPath(path);
        }

        private string? FindBesideLibraries(string name) =>
            references
                .Values.Select(library => Path.Join(Path.GetDirectoryName(library), name + ".dll"))
                .FirstOrDefault(Files.Exists);
    }
}
