using Envprobe.Host.Json;

namespace Envprobe.Host.Projects;

/// <summary>One thing that a project does, in words.</summary>
/// <param name="Text">With secrets masked.</param>
/// <param name="Digest">A hash of the unmasked words, which shows that a secret has changed.</param>
internal sealed record Effect(string Text, string Digest)
{
    public static List<Effect> ReadAll(JsonObject json) => json["effects"].AsArray().ConvertAll(node => Read(node.AsObject()));

    public static JsonObject WriteAll(List<Effect> effects) =>
        new() { ["effects"] = JsonArray.Of(effects, effect => effect.ToJson()) };

    private static Effect Read(JsonObject json) => new(json["text"].AsString(), json["digest"].AsString());

    private JsonObject ToJson() => new() { ["text"] = Text, ["digest"] = Digest };
}
