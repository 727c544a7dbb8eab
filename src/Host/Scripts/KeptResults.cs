using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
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

    public string KeyOf(ScriptCall call)
    {
        List<string> inputs = [call.Script.Digest, LastReloadOf(call), .. call.Permit.OuterFolders];
        inputs.AddRange(call.Script.Watched.Select(file => $"{file.Key}\n{file.Value?.Digest}"));
        // They decide where the result may lie.
        inputs.AddRange(call.Variables.Declarations.SecretNames.ConvertAll(name => "secret " + name));
        foreach (var (name, value) in call.Variables.Environment.OrderBy(one => one.Key, StringComparer.Ordinal))
        {
            var traits = call.Variables.TraitsOf(name);
            if (!traits.DiffersByTerminal || (!traits.ChangedByShell && Mentions(call.Script, name)))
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
        Delete(NameOf(call) + (call.Permit.IsForced ? "" : key));
        // The earlier ones may have the same secret, from before it was declared.
        if (hasSecret)
            FilesIn(SharedFolder, NameOf(call)).ToList().ForEach(path => Files.TryDelete(path));
        if ((hasSecret ? shellFolder : SharedFolder) is not { } folder)
            return;

        var json = new JsonObject
        {
            ["changes"] = ChangeJson.WriteAll(result.Changes),
            ["watches"] = FileStamp.ToJson(result.Watches),
            ["paths"] = JsonArray.Of(result.Changes.SelectMany(NewPathsIn).Distinct().Where(Files.Exists)),
            ["copied"] = ChangeJson.WriteAll(CopiedFromTerminal(result, call.Variables)),
        };
        Write($"{folder}/{NameOf(call)}{key}", JsonFile.Serialize(json));
        var newestFirst = FilesIn(folder, NameOf(call)).OrderByDescending(path => FileStamp.Now(path).Modified);
        newestFirst.Skip(MostForOneScript).ToList().ForEach(path => Files.TryDelete(path));
    }

    public void Forget(string projectFolder) => Delete(NameOf(projectFolder));

    /// <summary>Envprobe 2.2 kept its results in the cache folder, and some had secrets in them.</summary>
    public void DeleteOlder() => Files.DeleteFolder(folders.Cache + "/scripts");

    /// <summary>A script may use just a part of such a value, which no copy shows. This only ever makes it run again.</summary>
    private static bool Mentions(SnapshotPart script, string name)
    {
        bool Has(string text) =>
            script.Watched.Values.Append(script).Any(file => file?.Content.AsSpan().IndexOf(RawText.Encode(text)) >= 0);
        return Has("$" + name) || Has("${" + name);
    }

    private static string HashOf(string text) => Sha256.Of(RawText.Encode(text))[..32];

    private static string NameOf(string projectFolder) => $"result.{HashOf(projectFolder)}.";

    private static string NameOf(ScriptCall call) => $"{NameOf(call.Folder)}{HashOf(call.Script.Path)}.";

    private static IEnumerable<string> FilesIn(string folder, string beginning) =>
        (Files.IsPrivateFolder(folder) ? Files.List(folder) : [])
            .Where(name => name.StartsWith(beginning, StringComparison.Ordinal))
            .Select(name => $"{folder}/{name}");

    private static void Write(string path, byte[] content)
    {
        try
        {
            Files.CreateFolder(Path.GetDirectoryName(path)!);
            if (Files.IsPrivateFolder(Path.GetDirectoryName(path)!))
                Files.Replace(path, content, writer: "." + Environment.ProcessId);
        }
        catch (FailureException)
        {
            // The script then runs again.
        }
    }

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

    /// <summary>A reload is for a change that no key shows. So it outdates the results of all shells.</summary>
    private string LastReloadOf(ScriptCall call)
    {
        var path = $"{SharedFolder}/reload.{NameOf(call)}";
        if (call.Permit.IsForced)
            Write(path, RawText.Encode(Guid.NewGuid().ToString()));
        return Files.IsPrivateFolder(SharedFolder) ? RawText.Decode(Files.ReadIfPresent(path) ?? []) : "";
    }

    private void Delete(string beginning) =>
        Folders.SelectMany(folder => FilesIn(folder, beginning)).ToList().ForEach(path => Files.TryDelete(path));
}
