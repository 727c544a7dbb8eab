using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>The registries that commands use. A plugin is loaded when one of its kinds is first asked for.</summary>
internal sealed class PluginHost
{
    /// <param name="addOwnHeuristics">Registers the heuristics that read Host's own files.</param>
    public PluginHost(IAssemblyLoader loader, UserPlugins users, Action<Registrar> addOwnHeuristics)
    {
        Registrar LoadHeuristics()
        {
            var bundled = loader.LoadBundled("Heuristics");
            addOwnHeuristics(bundled);
            return bundled;
        }

        Users = users;
        ShellLoader = new(users, () => loader.LoadBundled("Shells"), plugin => plugin.Shells);
        TypeLoader = new(users, () => loader.LoadBundled("VarTypes"), plugin => plugin.Types);
        HeuristicLoader = new(users, LoadHeuristics, plugin => plugin.Heuristics) { StandIn = RememberedHeuristic.For };
        StoreLoader = new(users, () => loader.LoadBundled("SecretStores"), plugin => plugin.Stores);
    }

    public UserPlugins Users { get; }

    public KindLoader<Shell> ShellLoader { get; }

    public KindLoader<VariableType> TypeLoader { get; }

    public KindLoader<Heuristic> HeuristicLoader { get; }

    public KindLoader<SecretStore> StoreLoader { get; }

    public KindRegistry<SecretStore> Stores => field ??= new("store", StoreLoader);

    public KindRegistry<Shell> Shells => field ??= new("shell", ShellLoader);

    public KindRegistry<VariableType> Types => field ??= new("type", TypeLoader);

    public KindRegistry<Heuristic> Heuristics => field ??= new("heuristic", HeuristicLoader);

    /// <summary>The kinds on offer, for which no user's plugin is loaded.</summary>
    public List<string> ShellKinds => ShellLoader.Offered(Shells.Noun);

    public List<string> TypeKinds => TypeLoader.Offered(Types.Noun);

    public List<string> StoreKinds => StoreLoader.Offered(Stores.Noun);

    /// <summary>The kind that is meant where nothing says another: the first that the bundled plugin registers.</summary>
    public string DefaultShell => ShellLoader.Bundled.Kinds[0];

    public Shell RequireShell(string kind) => Require(Shells, kind);

    /// <summary>Loads a kind that the user named, or tells them which there are.</summary>
    public T Require<T>(KindRegistry<T> registry, string kind)
        where T : class
    {
        try
        {
            return registry.Load(kind);
        }
        catch (KindException error)
        {
            var advice = $"The {registry.Noun}s are: {string.Join(", ", registry.LoadAll())}.";
            if (Examples.AdviceFor(registry.Noun, kind) is { } example)
                advice += " " + example;
            if (Users.All.Any(plugin => plugin.Record.Fault is not null))
                advice += " Some plugin has a fault; see 'epc plugins check'.";
            throw new FailureException(error.Message, advice);
        }
    }
}
