using Envprobe.Host.Json;
using Envprobe.Host.Layers;

namespace Envprobe.Host.Sessions;

/// <summary>Why an allowed project did not apply.</summary>
internal sealed record ProjectFailure(string Version, string Cause);

/// <summary>What a shell remembers of the projects in its folder.</summary>
internal sealed class ProjectMemory
{
    /// <summary>Their folders, as they were last found; null if they have never been looked for.</summary>
    public List<string>? Found { get; set; }

    /// <summary>What has been said of those that do not apply.</summary>
    public List<string> Mentioned { get; set; } = [];

    /// <summary>By folder. One outlasts its project's layer, which goes while a pull waits for approval.</summary>
    public Dictionary<string, Stage> Stages { get; set; } = [];

    /// <summary>By folder. A script that has failed is not tried again unasked.</summary>
    public Dictionary<string, ProjectFailure> Failures { get; set; } = [];

    /// <param name="json">The whole state of the shell.</param>
    public static ProjectMemory FromJson(JsonObject json)
    {
        var stages = json.Find("stages")?.AsObject() ?? new JsonObject();
        var failures = json.Find("failures")?.AsObject() ?? new JsonObject();
        return new ProjectMemory
        {
            Found = json.Find("found") is null ? null : json.FindStrings("found"),
            Mentioned = (json.Find("projects") as JsonObject ?? json).FindStrings("mentioned"),
            Failures = failures.Names.ToDictionary(folder => folder, folder => FailureIn(failures[folder].AsObject())),
            Stages = stages.Names.ToDictionary(folder => folder, folder => Stage.FromJson(stages[folder])),
        };
    }

    public void WriteTo(JsonObject json)
    {
        json["mentioned"] = JsonArray.Of(Mentioned);
        if (Found is not null)
            json["found"] = JsonArray.Of(Found);

        var stages = new JsonObject();
        foreach (var (folder, stage) in Stages)
            stages[folder] = stage.ToJson();
        json["stages"] = stages;

        var failures = new JsonObject();
        foreach (var (folder, failure) in Failures)
            failures[folder] = new JsonObject { ["version"] = failure.Version, ["cause"] = failure.Cause };
        json["failures"] = failures;
    }

    private static ProjectFailure FailureIn(JsonObject json) => new(json["version"].AsString(), json["cause"].AsString());
}
