namespace Envprobe.Host.Variables;

/// <summary>Where a project or snapshot has a value from.</summary>
/// <param name="Line">0 for a script.</param>
/// <param name="Store">The reference that the line has, if a store keeps the value.</param>
internal sealed record Place(string File, int Line, string? Store = null)
{
    /// <summary>Whether the value is a default, which a later layer's default replaces.</summary>
    public bool IsDefault { get; init; }

    public string Words
    {
        get
        {
            if (Line == 0)
                return "the script " + File;
            return Store is null ? $"{File}, line {Line}" : $"{Store} ({File}, line {Line})";
        }
    }
}
