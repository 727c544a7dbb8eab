using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

internal enum LayerOrigin
{
    Snapshot,
    Save,
    Import,
    Source,
    Startup,
    Project,

    /// <summary>The shell has inherited its name, and the record of the rest is gone.</summary>
    Unknown,
}

/// <summary>Where a layer came from.</summary>
/// <param name="Name">What the user typed.</param>
/// <param name="Origin">What made it.</param>
/// <param name="Path">The absolute path, if the name is that of a file or a project's folder.</param>
/// <param name="Version">For a project: the hash of its files.</param>
internal sealed record LayerSource(string Name, LayerOrigin Origin, string? Path = null, string? Version = null)
{
    /// <summary>What a file or script has done stays in the diff until it is saved.</summary>
    public bool MovesBaseline => Origin is not (LayerOrigin.Import or LayerOrigin.Source);

    /// <summary>Whether it came with no command from the user.</summary>
    public bool IsAutomatic => Origin is LayerOrigin.Startup or LayerOrigin.Project;

    public bool IsProject => Origin is LayerOrigin.Project;

    public bool IsLoadedSnapshot => Origin is LayerOrigin.Snapshot or LayerOrigin.Startup or LayerOrigin.Unknown;

    public bool IsSnapshot => IsLoadedSnapshot || Origin is LayerOrigin.Save;
}

/// <summary>What one layer did to one variable.</summary>
/// <param name="Patch">What it does to any value.</param>
/// <param name="InShell">What it did in the shell.</param>
/// <param name="InBaseline">What it did in the baseline; null if it left that alone.</param>
internal sealed record LayerVariable(VariablePatch Patch, Change InShell, Change? InBaseline)
{
    public string Name => Patch.Name;

    /// <summary>Whether its value was a secret of the parent's, and so was missing from the record that it came in.</summary>
    public bool WasSealed { get; init; }
}

/// <summary>One bulk change. It keeps its patches, so that its file may change or go before it is taken out.</summary>
/// <param name="Number">Later layers of a shell have higher ones.</param>
/// <param name="Source">Where it came from.</param>
/// <param name="Variables">What it did.</param>
internal sealed record Layer(int Number, LayerSource Source, List<LayerVariable> Variables)
{
    public string Name => Source.Name;

    /// <summary>Whether a parent of this shell applied it.</summary>
    public bool IsInherited { get; init; }

    public LayerVariable? Find(string variable) => Variables.Find(one => one.Name == variable);
}
