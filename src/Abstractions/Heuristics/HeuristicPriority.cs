namespace Envprobe;

/// <summary>Where the built-in heuristics stand, so that a plugin can place its own between them.</summary>
public static class HeuristicPriority
{
    /// <summary>Names that are never managed.</summary>
    public const int Reserved = 1000;

    /// <summary>What the user chose with <c>epc set</c>.</summary>
    public const int UserSetting = 900;

    /// <summary>What a project declares.</summary>
    internal const int Declared = 850;

    /// <summary>Plugins, unless they say otherwise.</summary>
    public const int Plugin = 800;

    /// <summary>Downloaded descriptions. The bundled ones are just below.</summary>
    public const int Descriptions = 700;

    /// <summary>Well-known lists.</summary>
    public const int WellKnown = 600;

    /// <summary>Patterns in the name, such as <c>*_PATH</c>.</summary>
    public const int NamePattern = 500;

    /// <summary>Guesses from the present value.</summary>
    public const int Value = 200;

    /// <summary>The rule that makes everything else a string.</summary>
    public const int Fallback = 0;
}
