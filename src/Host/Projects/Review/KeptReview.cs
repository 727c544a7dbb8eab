using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>One line of a review, as it is kept.</summary>
/// <param name="Variable">The variable that it is about; empty if there is none.</param>
/// <param name="Text">Its words, with the secrets of every file but the shared one masked.</param>
/// <param name="Digest">A hash of the file's path and the whole words, which shows that a secret has changed.</param>
internal sealed record KeptLine(string File, string Variable, string Text, string Digest);

/// <summary>What a project said when it was last allowed.</summary>
/// <param name="Files">The hash of each file, by its path.</param>
internal sealed record KeptReview(List<KeptLine> Lines, Dictionary<string, string> Files, Declarations Declarations)
{
    /// <returns>Null for one of Envprobe 2.1, which left too much out to be compared with.</returns>
    public static KeptReview? FromJson(JsonObject json)
    {
        if (json.Find("files") is not JsonObject files)
            return null;

        var lines = json["lines"].AsArray().ConvertAll(node => ReadLine(node.AsObject()));
        var digests = files.Names.ToDictionary(path => path, path => files[path].AsString());
        return new KeptReview(lines, digests, Declarations.FromJson(json.Find("declarations"), owner: ""));
    }

    public JsonObject ToJson()
    {
        var files = new JsonObject();
        foreach (var (path, digest) in Files)
            files[path] = digest;
        return new JsonObject
        {
            ["files"] = files,
            ["lines"] = JsonArray.Of(Lines, WriteLine),
            ["declarations"] = Declarations.ToJson(),
        };
    }

    private static KeptLine ReadLine(JsonObject json) =>
        new(json["file"].AsString(), json["variable"].AsString(), json["text"].AsString(), json["digest"].AsString());

    private static JsonObject WriteLine(KeptLine line) =>
        new() { ["file"] = line.File, ["variable"] = line.Variable, ["text"] = line.Text, ["digest"] = line.Digest };
}
