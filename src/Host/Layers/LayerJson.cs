using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>Layers as they are stored. Those of Envprobe 2.0 have only a name and variables, and are loads.</summary>
internal static class LayerJson
{
    /// <summary>In the order of <see cref="LayerOrigin"/>.</summary>
    private static readonly string[] Origins = ["snapshot", "save", "import", "source", "startup", "project", "unknown"];

    public static string WordFor(LayerOrigin origin) => Origins[(int)origin];

    public static JsonArray WriteAll(IReadOnlyList<Layer> layers) => JsonArray.Of(layers, Write);

    public static List<Layer> ReadAll(JsonNode layers) =>
        [.. layers.AsArray().Select((node, index) => Read(node.AsObject(), index))];

    private static JsonObject Write(Layer layer) =>
        new()
        {
            ["number"] = layer.Number,
            ["name"] = layer.Name,
            ["origin"] = WordFor(layer.Source.Origin),
            ["path"] = layer.Source.Path,
            ["version"] = layer.Source.Version,
            ["inherited"] = layer.IsInherited,
            ["variables"] = JsonArray.Of(layer.Variables, WriteVariable),
        };

    private static JsonObject WriteVariable(LayerVariable variable)
    {
        var json = new JsonObject { ["patch"] = PatchJson.Write(variable.Patch), ["shell"] = ChangeJson.Write(variable.InShell) };
        // Mostly the two are the same, and long lists make up most of the file.
        if (variable.InBaseline == variable.InShell)
            json["baseline"] = true;
        else if (variable.InBaseline is not null)
            json["baseline"] = ChangeJson.Write(variable.InBaseline);
        return json;
    }

    private static Layer Read(JsonObject json, int index)
    {
        var origin = Array.IndexOf(Origins, json.Find("origin")?.AsString() ?? WordFor(LayerOrigin.Snapshot));
        if (origin < 0)
            throw json.Fault("this kind of layer is unknown");
        var path = json.Find("path")?.AsStringOrNull();
        var source = new LayerSource(json["name"].AsString(), (LayerOrigin)origin, path, json.Find("version")?.AsStringOrNull());
        var number = json.Find("number")?.AsInteger() ?? index + 1;
        return new Layer(number, source, json["variables"].AsArray().ConvertAll(ReadVariable))
        {
            IsInherited = json.Find("inherited")?.AsBoolean() ?? false,
        };
    }

    private static LayerVariable ReadVariable(JsonNode node)
    {
        var json = node.AsObject();
        var inShell = ChangeJson.Read(json["shell"]);
        var inBaseline = json.Find("baseline") switch
        {
            null => null,
            JsonBoolean => inShell,
            var change => ChangeJson.Read(change),
        };
        var patch = PatchJson.Read(inShell.Name, json["patch"]);
        if (patch.From is not null)
            patch = patch with { Patch = new Assignment(inShell.After) };
        return new LayerVariable(patch, inShell, inBaseline);
    }
}
