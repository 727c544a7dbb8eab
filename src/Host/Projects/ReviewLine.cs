using Envprobe.Host.Json;

namespace Envprobe.Host.Projects;

/// <summary>One thing that a project does, in words.</summary>
/// <param name="Text">With secrets masked.</param>
/// <param name="Digest">A hash of the unmasked words, which shows that a secret has changed.</param>
internal sealed record ReviewLine(string Text, string Digest)
{
    public static List<ReviewLine> ReadAll(JsonObject json) =>
        json["effects"].AsArray().ConvertAll(node => Read(node.AsObject()));

    public static JsonObject WriteAll(List<ReviewLine> lines) =>
        new() { ["effects"] = JsonArray.Of(lines, line => line.ToJson()) };

    private static ReviewLine Read(JsonObject json) => new(json["text"].AsString(), json["digest"].AsString());

    private JsonObject ToJson() => new() { ["text"] = Text, ["digest"] = Digest };
}
