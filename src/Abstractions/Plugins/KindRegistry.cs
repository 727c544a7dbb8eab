using System.Diagnostics.CodeAnalysis;

namespace Envprobe;

/// <summary>Implementations of <typeparamref name="T"/> by kind name.</summary>
/// <typeparam name="T"><see cref="Shell"/>, <see cref="VariableType"/> or <see cref="Heuristic"/>.</typeparam>
public sealed class KindRegistry<T>
    where T : class
{
    private readonly Dictionary<string, Entry> entries = [];
    private readonly List<string> kinds = [];
    private readonly IKindLoader<T>? loader;

    internal KindRegistry(string noun, IKindLoader<T>? loader = null)
    {
        Noun = noun;
        this.loader = loader;
    }

    /// <summary>The kinds registered so far, in that order.</summary>
    public IReadOnlyList<string> Kinds => kinds;

    internal string Noun { get; }

    /// <summary>Registers a class, which is created when its kind is first used.</summary>
    /// <exception cref="KindException">The class has the wrong base type, or the name is malformed or taken.</exception>
    public void Register(
        string kind,
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] Type implementation
    )
    {
        if (!implementation.IsSubclassOf(typeof(T)) || implementation.IsAbstract)
            throw new KindException(
                KindError.WrongBaseType,
                $"{implementation.Name} cannot be the {Noun} '{kind}': it is not a concrete {typeof(T).Name}"
            );
        Add(kind, new Entry(implementation, () => (T)Activator.CreateInstance(implementation)!));
    }

    /// <summary>Registers an object.</summary>
    /// <exception cref="KindException">The name is malformed or taken.</exception>
    public void Register(string kind, T instance) => Add(kind, new Entry(instance.GetType(), () => instance));

    /// <summary>The class of a registered kind.</summary>
    /// <exception cref="KindException">No such kind is registered.</exception>
    public Type GetClass(string kind)
    {
        if (!entries.TryGetValue(kind, out var entry))
            throw new KindException(KindError.UnknownKind, $"unknown {Noun} '{kind}'");
        return entry.Class;
    }

    /// <summary>The kind under which a class was first registered.</summary>
    /// <exception cref="KindException">The class is not registered.</exception>
    public string GetKind(Type implementation) =>
        kinds.Find(kind => entries[kind].Class == implementation)
        ?? throw new KindException(KindError.UnknownKind, $"{implementation.Name} is not a registered {Noun}");

    /// <summary>The implementation of a kind, after loading the plugin that offers it if need be.</summary>
    /// <exception cref="KindException">No plugin offers the kind, or the one that should did not register it.</exception>
    public T Load(string kind)
    {
        if (entries.TryGetValue(kind, out var entry))
            return entry.Instance;

        var isOffered = loader is not null && loader.Load(kind, this);
        if (!isOffered)
            throw new KindException(KindError.NoSuchPlugin, $"no plugin offers the {Noun} '{kind}'");
        if (!entries.TryGetValue(kind, out entry))
            throw new KindException(
                KindError.NotRegistered,
                $"the plugin for the {Noun} '{kind}' was loaded but did not register it"
            );
        return entry.Instance;
    }

    /// <summary>Loads every plugin that offers a <typeparamref name="T"/>, and gives all kinds.</summary>
    public IReadOnlyList<string> LoadAll()
    {
        loader?.LoadAll(this);
        return kinds;
    }

    internal bool Contains(string kind) => entries.ContainsKey(kind);

    /// <summary>Takes a kind over from a plugin's own registry, unless something with precedence came first.</summary>
    internal void Adopt(string kind, Type implementation, Func<T> create)
    {
        if (!Contains(kind))
            Add(kind, new Entry(implementation, create));
    }

    private void Add(string kind, Entry entry)
    {
        if (!KindName.IsValid(kind))
            throw new KindException(KindError.BadName, $"'{kind}' is not a kind name: {KindName.Rule}");
        if (!entries.TryAdd(kind, entry))
            throw new KindException(KindError.BadName, $"the {Noun} '{kind}' is registered twice");
        kinds.Add(kind);
    }

    private sealed class Entry(Type implementation, Func<T> create)
    {
        public Type Class => implementation;

        public T Instance => field ??= create();
    }
}
