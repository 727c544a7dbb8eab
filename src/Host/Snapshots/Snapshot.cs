using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>A snapshot that has been read.</summary>
/// <param name="Name">What the user typed.</param>
/// <param name="File">Its absolute path, if the user named a file.</param>
/// <param name="Patches">Sorted by name.</param>
internal sealed record Snapshot(string Name, string? File, List<VariablePatch> Patches, string? Description = null)
{
    /// <summary>The variables that it declares.</summary>
    public List<string> Declared { get; init; } = [];

    public bool Has(string variable) => Declared.Contains(variable) || Patches.Exists(patch => patch.Name == variable);
}
