using System.Diagnostics.CodeAnalysis;

namespace Envprobe;

/// <summary>What a plugin registers its kinds with. In a script these methods are in scope by themselves.</summary>
public sealed class Registrar
{
    /// <summary>The shells registered so far.</summary>
    public KindRegistry<Shell> Shells { get; } = new("shell");

    /// <summary>The variable types registered so far.</summary>
    public KindRegistry<VariableType> Types { get; } = new("type");

    /// <summary>The heuristics registered so far.</summary>
    public KindRegistry<Heuristic> Heuristics { get; } = new("heuristic");

    /// <summary>The secret stores registered so far.</summary>
    public KindRegistry<SecretStore> Stores { get; } = new("store");

    /// <summary>Offers a secret store to <c>ep set --from KIND:KEY</c> and <c>ep save --store KIND</c>.</summary>
    public void RegisterStore<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
        string kind
    )
        where T : SecretStore, new() => Stores.Register(kind, typeof(T));

    /// <summary>Offers a shell to <c>envprobe config hook KIND</c>.</summary>
    public void RegisterShell<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
        string kind
    )
        where T : Shell, new() => Shells.Register(kind, typeof(T));

    /// <summary>Offers a variable type to heuristics and to <c>epc set --type KIND</c>.</summary>
    public void RegisterType<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
        string kind
    )
        where T : VariableType, new() => Types.Register(kind, typeof(T));

    /// <summary>Offers a type that has parameters, such as a <see cref="ChoiceType"/>.</summary>
    public void RegisterType(string kind, VariableType type) => Types.Register(kind, type);

    /// <summary>Adds a heuristic that is a class of its own.</summary>
    public void RegisterHeuristic(string kind, Heuristic heuristic) => Heuristics.Register(kind, heuristic);

    /// <summary>Adds a heuristic that is one function, with the meaning of <see cref="Heuristic.Resolve"/>.</summary>
    public void RegisterHeuristic(string kind, Func<string, IReadOnlyDictionary<string, string>, string?> resolve) =>
        Heuristics.Register(kind, new FunctionHeuristic(resolve));

    private sealed class FunctionHeuristic(Func<string, IReadOnlyDictionary<string, string>, string?> resolve) : Heuristic
    {
        public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) =>
            resolve(name, environment);
    }
}
