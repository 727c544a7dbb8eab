using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Scripts;

/// <summary>
/// The last few results of each script, each under a key of all that went into it. A script may have decrypted a secret that
/// nothing recognises, so they lie in the runtime folder. One with a known secret lies in the shell's own, and goes with that.
/// </summary>
/// <param name="shellFolder">That of the calling shell; null without a hook.</param>
internal sealed class KeptResults(UserFolders folders, string? shellFolder)
{
    private const int MostForOneScript = 5;

    private string SharedFolder => field ??= $"{folders.Runtime}/.envprobe-results-{Libc.User()}";

    private IEnumerable<string> Folders => new[] { SharedFolder, shellFolder }.OfType<string>().Where(Files.IsPrivateFolder);

    public static string KeyOf(ScriptCall call)
    {
        List<string> inputs = [call.Script.Digest, .. call.Permit.OuterFolders];
        inputs.AddRange(call.Script.Watched.Select(file => $"{file.Key}\n{file.Value?.Digest}"));
        foreach (var (name, value) in call.Variables.Environment.OrderBy(one => one.Key, StringComparer.Ordinal))
        {
            var traits = call.Variables.TraitsOf(name);
            if (!traits.DiffersByTerminal)
                inputs.Add($"{name}={value}");
            else if (!traits.ChangedByShell)
                inputs.Add(name);
        }

        return HashOf(string.Join('\0', inputs));
    }

    /// <returns>Null if nothing that still holds is kept under that key.</returns>
    public ScriptResult? Find(ScriptCall call, string key) =>
        Folders.Select(folder => Read($"{folder}/{NameOf(call)}{key}", call.Variables)).FirstOrDefault(one => one is not null);

    public void Keep(ScriptCall call, string key, ScriptResult result, bool hasSecret)
    {
        // A reload is for a change that no key shows, and that outdates the results for other environments too.
        Delete(NameOf(call) + (call.Permit.IsForced ? "" : key));
        if ((hasSecret ? shellFolder : SharedFolder) is not { } folder)
            return;

        var json = new JsonObject
        {
            ["changes"] = ChangeJson.WriteAll(result.Changes),
            ["watches"] = FileStamp.ToJson(result.Watches),
            ["paths"] = JsonArray.Of(result.Changes.SelectMany(NewPathsIn).Distinct().Where(Files.Exists)),
            ["copied"] = ChangeJson.WriteAll(CopiedFromTerminal(result, call.Variables)),
        };
        try
        {
            Files.CreateFolder(folder);
            if (!Files.IsPrivateFolder(folder))
                return;

            var newestFirst = FilesIn(folder, NameOf(call)).OrderByDescending(path => FileStamp.Now(path).Modified);
            newestFirst.Skip(MostForOneScript - 1).ToList().ForEach(path => Files.TryDelete(path));
            Files.Replace($"{folder}/{NameOf(call)}{key}", JsonFile.Serialize(json), writer: "." + Environment.ProcessId);
        }
        catch (FailureException)
        {
            // The script then runs again.
        }
    }

    public void Forget(string projectFolder) => Delete(NameOf(projectFolder));

    /// <summary>Envprobe 2.2 kept its results in the cache folder, and some had secrets in them.</summary>
    public void DeleteOlder() => Files.DeleteFolder(folders.Cache + "/scripts");

    private static string HashOf(string text) => Sha256.Of(RawText.Encode(text))[..32];

    private static string NameOf(string projectFolder) => $"result.{HashOf(projectFolder)}.";

    private static string NameOf(ScriptCall call) => $"{NameOf(call.Folder)}{HashOf(call.Script.Path)}.";

    private static IEnumerable<string> FilesIn(string folder, string beginning) =>
        Files.List(folder).Where(name => name.StartsWith(beginning, StringComparison.Ordinal)).Select(name => $"{folder}/{name}");

    /// <summary>A result holds only while these exist. One may be a temporary folder, or a package of nix.</summary>
    private static IEnumerable<string> NewPathsIn(Change change)
    {
        static IEnumerable<string> PathsIn(string value) =>
            value.Split(':').Concat(value.Split(':', ' ')).Where(word => word.Contains('/'))
                .Select(word => word[word.IndexOf('/')..]);
        return PathsIn(change.After ?? "").Except(PathsIn(change.Before ?? ""));
    }

    /// <summary>The key leaves these values out. After <c>AGENT=$SSH_AUTH_SOCK</c>, a result holds only for that one.</summary>
    private static IEnumerable<Change> CopiedFromTerminal(ScriptResult result, CurrentVariables variables) =>
        variables
            .Environment.Where(one => variables.TraitsOf(one.Key) is { DiffersByTerminal: true, ChangedByShell: false })
            .Where(one => result.Changes.Exists(change => change.Name == one.Key || change.After?.Contains(one.Value) == true))
            .Select(one => new Change(one.Key, one.Value, null));

    private static ScriptResult? Read(string path, CurrentVariables variables)
    {
        try
        {
            return new JsonFile(path).Read(json =>
            {
                var watches = FileStamp.FromJson(json["watches"].AsObject());
                var holds = !watches.Exists(file => file.HasChanged)
                    && json.FindStrings("paths").TrueForAll(Files.Exists)
                    && ChangeJson.ReadAll(json["copied"]).TrueForAll(one => variables.ValueOf(one.Name) == one.Before);
                return holds ? new ScriptResult(ChangeJson.ReadAll(json["changes"]), watches) : null;
            });
        }
        catch (FailureException)
        {
            return null;
        }
    }

    private void Delete(string beginning) =>
        Folders.SelectMany(folder => FilesIn(folder, beginning)).ToList().ForEach(path => Files.TryDelete(path));
}
