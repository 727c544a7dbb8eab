using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Secrets;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Projects;

/// <summary>
/// What the user has allowed or denied, by folder. It is data of this machine, and no setting to carry to another.
/// </summary>
internal sealed class Approvals(string dataFolder) : IAllowedServices
{
    private const string Denied = "denied";

    /// <summary>Earlier approvals hold too, so that switching between branches does not ask each time.</summary>
    private const int MostHashes = 20;

    // Each of these has a member for a project's folder.
    private const string HashesKey = "projects";
    private const string AlwaysKey = "always";
    private const string LinksKey = "links";
    private const string IdentitiesKey = "identities";
    private const string ServicesKey = "services";

    private JsonObject? root;
    private FileStatus? statusWhenRead;

    /// <summary>The edits that wait to be written together; null if each is written at once.</summary>
    private List<Action<JsonObject>>? waitingEdits;
    private Dictionary<string, KeptReview> waitingReviews = [];

    public string Path => dataFolder + "/approvals.json";

    public IEnumerable<string> Folders => Section(Root, HashesKey).Names.Union(Section(Root, IdentitiesKey).Names);

    public List<string> Trees => Root.FindStrings("trees");

    private JsonObject Root => root ??= Read();

    /// <summary>Has the file read again if another shell has written it.</summary>
    /// <returns>Whether that may be so.</returns>
    public bool Refresh()
    {
        var status = FileStatus.Of(Path);
        var isSame = statusWhenRead is null ? status is null : status?.IsUnchangedSince(statusWhenRead) == true;
        if (isSame || waitingEdits is not null)
            return false;

        root = null;
        return true;
    }

    /// <summary>Writes all that some edits do at once, so that a full disk leaves none of them done.</summary>
    public void Together(Action edits)
    {
        if (waitingEdits is not null)
        {
            edits();
            return;
        }

        try
        {
            (waitingEdits, waitingReviews) = ([], []);
            edits();
            if (waitingEdits.Count > 0)
                Write(waitingEdits);
        }
        finally
        {
            (waitingEdits, root) = (null, null);
        }
    }

    public bool IsDenied(string folder) => Section(Root, HashesKey).FindStrings(folder).Contains(Denied);

    public bool Trusts(string folder) => Trees.Exists(tree => Files.IsWithin(folder, tree));

    public List<string> HashesOf(string folder) => Section(Root, HashesKey).FindStrings(folder).FindAll(hash => hash != Denied);

    /// <returns>Where an always-trusted file led when it was trusted; null for any other file.</returns>
    public string? PlaceWhenTrusted(string folder, string file) =>
        Section(Section(Root, AlwaysKey), folder).Find(file)?.AsString();

    public bool HasApprovedLink(string folder, string place) => Section(Root, LinksKey).Find(folder)?.AsString() == place;

    public bool AllowsService(string folder, string service)
    {
        bool IsListedFor(string? one) => one is not null && ServicesOf(one).Contains(service);
        return Trusts(folder) || IsListedFor(folder) || IsListedFor(Worktree.Around(folder, this)?.InMain(folder));
    }

    /// <summary>The key services that have been allowed for a folder.</summary>
    public List<string> ServicesOf(string folder) => Section(Root, ServicesKey).FindStrings(folder);

    /// <returns>That of the folder for which a private part was made; null if it is not known.</returns>
    public string? IdentityOf(string folder) => Section(Root, IdentitiesKey).Find(folder)?.AsString();

    /// <summary>What the project said when it was last allowed; null if that is not known.</summary>
    public KeptReview? LastReviewOf(string folder)
    {
        try
        {
            var json = new JsonFile(ReviewPath(folder)).Read(root => root);
            return json is null ? null : KeptReview.FromJson(json);
        }
        catch (Exception fault) when (fault is FailureException or TextFaultException)
        {
            // The whole review is shown then.
            return null;
        }
    }

    public void Allow(string folder, string hash, KeptReview review) =>
        Together(() =>
        {
            waitingReviews[folder] = review;
            Edit(json =>
            {
                var earlier = Section(json, HashesKey).FindStrings(folder).Except([Denied, hash]);
                Writable(json, HashesKey)[folder] = JsonArray.Of(earlier.Append(hash).TakeLast(MostHashes));
            });
        });

    public void AllowServices(string folder, List<string> services)
    {
        if (!services.Except(ServicesOf(folder)).Any())
            return;

        string[] folders = Worktree.Around(folder, this) is { MainRoot: null } tree ? [folder, tree.InMain(folder)] : [folder];
        Edit(json =>
        {
            foreach (var one in folders)
                Writable(json, ServicesKey)[one] = JsonArray.Of(Section(json, ServicesKey).FindStrings(one).Union(services));
        });
    }

    /// <summary>Lets Envprobe write to where a project's shared file leads.</summary>
    public void ApproveLink(string folder, string place) => Edit(json => Writable(json, LinksKey)[folder] = place);

    /// <summary>Trusts an included file whatever it comes to hold, for as long as it stays where it is.</summary>
    public void TrustAlways(string folder, string file) =>
        Edit(json => Writable(Writable(json, AlwaysKey), folder)[file] = Files.PlaceOf(file));

    /// <summary>Gives a moved folder the key services, the always-trusted files and the link that were approved before.</summary>
    /// <param name="moved">Gives a path's new place.</param>
    public void CopyTrust(string folder, string newFolder, Func<string, string> moved)
    {
        AllowServices(newFolder, ServicesOf(folder));
        if (Section(Root, LinksKey).Find(folder) is { } place)
            ApproveLink(newFolder, moved(place.AsString()));

        var trusted = Section(Section(Root, AlwaysKey), folder);
        foreach (var file in trusted.Names)
            Edit(json => Writable(Writable(json, AlwaysKey), newFolder)[moved(file)] = moved(trusted[file].AsString()));
    }

    /// <summary>Notes that the private part of a path is for the folder that is there now.</summary>
    public void Identify(string folder)
    {
        if (FileStatus.Of(folder)?.Identity is { } identity && identity != IdentityOf(folder))
            Edit(json => Writable(json, IdentitiesKey)[folder] = identity);
    }

    public void Deny(string folder) =>
        Edit(json =>
        {
            Writable(json, HashesKey)[folder] = JsonArray.Of([Denied]);
            Section(json, AlwaysKey).Remove(folder);
            Section(json, LinksKey).Remove(folder);
            Section(json, ServicesKey).Remove(folder);
        });

    public void Forget(string folder)
    {
        string[] keys = [HashesKey, AlwaysKey, LinksKey, IdentitiesKey, ServicesKey];
        Edit(json => Array.ForEach(keys, key => Section(json, key).Remove(folder)));
        Files.TryDelete(ReviewPath(folder));
    }

    public void SetTrust(string tree, bool isTrusted) =>
        Edit(json => json["trees"] = JsonArray.Of(json.FindStrings("trees").Except([tree]).Concat(isTrusted ? [tree] : [])));

    private static JsonObject Section(JsonObject json, string key) => json.Find(key)?.AsObject() ?? new JsonObject();

    private static JsonObject Writable(JsonObject json, string key) => (json[key] = Section(json, key)).AsObject();

    /// <summary>Finds any fault now, while it can be reported with the file's name.</summary>
    private static JsonObject Checked(JsonObject json)
    {
        json.FindStrings("trees");
        foreach (var lists in new[] { Section(json, HashesKey), Section(json, ServicesKey) })
            lists.Names.ToList().ForEach(folder => lists.FindStrings(folder));

        List<JsonNode> ofTexts =
        [
            .. JsonLayout.ItemsOf(Section(json, AlwaysKey)),
            Section(json, LinksKey),
            Section(json, IdentitiesKey),
        ];
        ofTexts.ForEach(members => JsonLayout.ItemsOf(members.AsObject()).ForEach(text => text.AsString()));
        return json;
    }

    private string ReviewPath(string folder) => $"{dataFolder}/approved/{Sha256.Of(RawText.Encode(folder))}.json";

    private JsonObject Read()
    {
        statusWhenRead = FileStatus.Of(Path);
        return new JsonFile(Path).Read(Checked) ?? new JsonObject();
    }

    /// <summary>It is made twice: on what has been read, for the next edits to see, and later on the locked file.</summary>
    private void Edit(Action<JsonObject> edit) =>
        Together(() =>
        {
            edit(Root);
            waitingEdits!.Add(edit);
        });

    private void Write(List<Action<JsonObject>> edits)
    {
        Files.CreateFolder(dataFolder);
        using var held = new FolderLock(dataFolder);
        using var reviews = new PendingFiles();
        foreach (var (folder, review) in waitingReviews)
            new JsonFile(ReviewPath(folder)).Prepare(JsonFile.Serialize(review.ToJson()), reviews);
        new JsonFile(Path).Update(dataFolder, json => edits.ForEach(edit => edit(json)));
        reviews.Commit();
    }
}
