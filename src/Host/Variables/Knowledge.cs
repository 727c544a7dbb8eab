namespace Envprobe.Host.Variables;

/// <summary>A variable's description, and where that and its type come from. Each field has its own best source.</summary>
internal sealed record Knowledge(string? TypeSource, string? Description, string? DescriptionSource)
{
    public string? Sources
    {
        get
        {
            if (TypeSource is not null && DescriptionSource is not null && TypeSource != DescriptionSource)
                return $"{TypeSource} (type), {DescriptionSource} (description)";
            return TypeSource ?? DescriptionSource;
        }
    }
}
