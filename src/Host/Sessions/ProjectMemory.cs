using Envprobe.Host.Json;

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

    /// <summary>By folder. A script that has failed is not tried again unasked.</summary>
    public Dictionary<string, ProjectFailure> Failures { get; set; } = [];

    /// <param name="json">The whole state of the shell.</param>
    public static ProjectMemory FromJson(JsonObject json)
    {
        var failures = json.Find("failures")?.AsObject() ?? new JsonObject();
        return new ProjectMemory
        {
            Found = json.Find("found") is null ? null : json.FindStrings("found"),
            Mentioned = (json.Find("projects") as JsonObject ?? json).FindStrings("mentioned"),
            Failures = failures.Names.ToDictionary(folder => folder, folder => FailureIn(failures[folder].AsObject())),
        };
    }

    public void WriteTo(JsonObject json)
    {
        json["mentioned"] = JsonArray.Of(Mentioned);
        if (Found is not null)
            json["found"] = JsonArray.Of(Found);

        var failures = new JsonObject();
        foreach (var (folder, failure) in Failures)
            failures[folder] = new JsonObject { ["version"] = failure.Version, ["cause"] = failure.Cause };
        json["failures"] = failures;
    }

    private static ProjectFailure FailureIn(JsonObject json) => new(json["version"].AsString(), json["cause"].AsString());
}
