using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Projects;

/// <summary>
/// The projects that the user has allowed or denied. They are data of this machine, and no setting to carry to another.
/// </summary>
internal sealed class Approvals(string dataFolder)
{
    private const string Denied = "denied";

    /// <summary>Earlier approvals hold too, so that switching between branches does not ask each time.</summary>
    private const int MostHashes = 20;

    private JsonObject? root;

    public string Path => dataFolder + "/approvals.json";

    public IEnumerable<string> Folders => Projects(Root).Names;

    public List<string> Trees => Root.FindStrings("trees");

    private JsonObject Root => root ??= new JsonFile(Path).Read(Checked) ?? new JsonObject();

    public static bool IsWithin(string folder, string tree) =>
        folder == tree || folder.StartsWith(tree.TrimEnd('/') + "/", StringComparison.Ordinal);

    public bool IsDenied(string folder) => Projects(Root).FindStrings(folder).Contains(Denied);

    public bool Allows(string folder, string hash) => Projects(Root).FindStrings(folder).Contains(hash);

    public bool Trusts(string folder) => Trees.Exists(tree => IsWithin(folder, tree));

    /// <summary>What the project did when it was last allowed; null if it never was.</summary>
    public List<ReviewLine>? LastReviewOf(string folder) => new JsonFile(ReviewPath(folder)).Read(ReviewLine.ReadAll);

    public void Allow(string folder, string hash, List<ReviewLine> lines)
    {
        Edit(json =>
        {
            var earlier = Projects(json).FindStrings(folder).Except([Denied, hash]);
            Projects(json)[folder] = JsonArray.Of(earlier.Append(hash).TakeLast(MostHashes));
        });
        Files.CreateFolder(System.IO.Path.GetDirectoryName(ReviewPath(folder))!);
        using var held = new FolderLock(dataFolder);
        new JsonFile(ReviewPath(folder)).Write(ReviewLine.WriteAll(lines));
    }

    public void Deny(string folder) => Edit(json => Projects(json)[folder] = JsonArray.Of([Denied]));

    public void SetTrust(string tree, bool isTrusted) =>
        Edit(json => json["trees"] = JsonArray.Of(json.FindStrings("trees").Except([tree]).Concat(isTrusted ? [tree] : [])));

    private static JsonObject Projects(JsonObject json)
    {
        if (json.Find("projects") is null)
            json["projects"] = new JsonObject();
        return json["projects"].AsObject();
    }

    /// <summary>Finds any fault now, while it can be reported with the file's name.</summary>
    private static JsonObject Checked(JsonObject json)
    {
        json.FindStrings("trees");
        foreach (var folder in Projects(json).Names)
            Projects(json).FindStrings(folder);
        return json;
    }

    private string ReviewPath(string folder) => $"{dataFolder}/approved/{Sha256.Of(RawText.Encode(folder))}.json";

    private void Edit(Action<JsonObject> edit)
    {
        new JsonFile(Path).Update(dataFolder, edit);
        root = null;
    }
}
