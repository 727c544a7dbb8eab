using Envprobe.Host.Json;

namespace Envprobe.Host.Layers;

/// <summary>What a snapshot or project has to do with other layers.</summary>
/// <param name="Families">Its own, and those of the snapshots that it includes.</param>
/// <param name="Requires">Each is the name of a snapshot, or of a family.</param>
/// <param name="Includes">The names of the snapshots that are a part of it.</param>
internal sealed record Relations(List<string> Families, List<string> Requires, List<string> Includes)
{
    public static readonly Relations None = new([], [], []);

    /// <summary>A project does not replace the others of its families. It sets them aside while it applies.</summary>
    public bool IsOfProject { get; init; }

    public bool IsEmpty => Families.Count + Requires.Count == 0;

    /// <summary>It is equal for equal relations.</summary>
    public string Key => IsEmpty ? "" : string.Join('\n', [.. Families, "", .. Requires]);

    public static Relations FromJson(JsonObject json) =>
        new(json.FindStrings("families"), json.FindStrings("requires"), json.FindStrings("includes"))
        {
            IsOfProject = json.Find("setsAside") is not null,
        };

    public void WriteTo(JsonObject json)
    {
        json.SetStrings("families", Families);
        json.SetStrings("requires", Requires);
        json.SetStrings("includes", Includes);
        if (IsOfProject && Families.Count > 0)
            json["setsAside"] = true;
    }

    /// <returns>Null if they have no family in common.</returns>
    public string? FamilySharedWith(Relations other) => Families.Find(other.Families.Contains);

    /// <param name="source">The layer that has these relations.</param>
    public bool Meets(string requirement, LayerSource source) =>
        (source.IsSnapshot && source.Name == requirement) || Families.Contains(requirement) || Includes.Contains(requirement);
}
