using System.Diagnostics.CodeAnalysis;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace Envprobe;

/// <summary>
/// The <see cref="Registrar"/> of the script that is being loaded, as static methods. An editor knows nothing of a script's
/// globals, and finds the same calls here.
/// </summary>
public static class ScriptGlobals
{
    internal static Registrar? Loading { private get; set; }

    private static Registrar Current => Loading ?? throw new InvalidOperationException("no script is being loaded");

    /// <summary>Offers a shell to <c>envprobe config hook KIND</c>.</summary>
    public static void RegisterShell<[DynamicallyAccessedMembers(PublicParameterlessConstructor)] T>(string kind)
        where T : Shell, new() => Current.RegisterShell<T>(kind);

    /// <summary>Offers a secret store to <c>ep set --from KIND:KEY</c> and <c>ep save --store KIND</c>.</summary>
    public static void RegisterStore<[DynamicallyAccessedMembers(PublicParameterlessConstructor)] T>(string kind)
        where T : SecretStore, new() => Current.RegisterStore<T>(kind);

    /// <summary>Offers a variable type to heuristics and to <c>epc set --type KIND</c>.</summary>
    public static void RegisterType<[DynamicallyAccessedMembers(PublicParameterlessConstructor)] T>(string kind)
        where T : VariableType, new() => Current.RegisterType<T>(kind);

    /// <summary>Offers a type that has parameters, such as a <see cref="ChoiceType"/>.</summary>
    public static void RegisterType(string kind, VariableType type) => Current.RegisterType(kind, type);

    /// <summary>Adds a heuristic that is a class of its own.</summary>
    public static void RegisterHeuristic(string kind, Heuristic heuristic) => Current.RegisterHeuristic(kind, heuristic);

    /// <summary>Adds a heuristic that is one function, with the meaning of <see cref="Heuristic.Resolve"/>.</summary>
    public static void RegisterHeuristic(string kind, Func<string, IReadOnlyDictionary<string, string>, string?> resolve) =>
        Current.RegisterHeuristic(kind, resolve);
}
