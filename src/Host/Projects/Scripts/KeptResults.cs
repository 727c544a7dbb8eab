using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>What the scripts of one project last gave, each under a key of all that went into it. It is safe to delete.</summary>
internal sealed class KeptResults(string cacheFolder, string projectFolder)
{
    /// <summary>A longer watched file is a lock file, and no script or .env.</summary>
    private const int LongestSourcedFile = 32 << 10;

    private readonly string path = $"{cacheFolder}/scripts/{Sha256.Of(RawText.Encode(projectFolder))}.json";

    /// <param name="script">The script.</param>
    /// <param name="given">
    /// What the project gives it. A list counts by its edits, as each shell has other entries around those.
    /// </param>
    /// <param name="outer">The projects around it, whose values a result leaves out.</param>
    /// <param name="variables">What it would run in.</param>
    public static string KeyOf(IncludedScript script, List<VariablePatch> given, OuterProjects outer, CurrentVariables variables)
    {
        var inputs = new JsonObject { ["script"] = script.File.Digest, ["watched"] = JsonArray.Of(script.File.Watched) };
        inputs["outer"] = JsonArray.Of(outer.Folders);
        foreach (var patch in given)
            inputs["given " + patch.Name] = PatchJson.Write(patch with { From = null });

        // A result does not show what was set already, or what a value was built from. The words of the script hint at both.
        var files = script.File.WatchedFiles.Where(file => file.Content.Length <= LongestSourcedFile).Prepend(script.File);
        var text = string.Join('\n', files.Select(file => RawText.Decode(file.Content)));
        var markers = variables.Environment.Keys.Where(name => ToolAction.IsActivatedByUser(name, variables.Heuristics));
        foreach (var name in Template.NamesIn(text).Union(markers).Order(StringComparer.Ordinal))
        {
            if (variables.ValueOf(name) is not { } value || variables.TraitsOf(name).ChangedByShell)
                continue;

            // A script may add an entry only where the list lacks it. All other entries differ from shell to shell.
            bool IsMeant(string entry) => Files.IsWithin(entry, script.Folder) || HasWholePath(text, entry);
            inputs["named " + name] =
                variables.TypeOf(name) is ListType list ? JsonArray.Of(list.Parse(value).Where(IsMeant)) : (JsonNode)value;
        }
        return Sha256.Of(RawText.Encode(JsonWriter.Write(inputs)));
    }

    /// <returns>Null if nothing is kept under that key.</returns>
    public List<VariablePatch>? Find(IncludedScript script, string key, CurrentVariables variables)
    {
        try
        {
            if (Read().Find(script.File.Path) is not JsonObject kept || kept["key"].AsString() != key)
                return null;

            var copied = kept["copied"].AsObject();
            if (copied.Names.Any(name => copied[name].AsString() != variables.ValueOf(name)))
                return null;

            var patches = kept["variables"].AsObject();
            return [.. patches.Names.Select(name => PatchJson.Read(name, patches[name]))];
        }
        catch (TextFaultException)
        {
            return null;
        }
    }

    /// <param name="script">The script.</param>
    /// <param name="key">From <see cref="KeyOf"/>.</param>
    /// <param name="result">Null to keep nothing.</param>
    /// <param name="variables">What it has run in.</param>
    public void Keep(IncludedScript script, string key, List<VariablePatch>? result, CurrentVariables variables)
    {
        var root = Read();
        root.Remove(script.File.Path);
        if (result is not null)
        {
            var patches = new JsonObject();
            result.ForEach(patch => patches[patch.Name] = PatchJson.Write(patch));
            var copied = ListsCopiedInto(result, script, variables);
            root[script.File.Path] = new JsonObject { ["key"] = key, ["copied"] = copied, ["variables"] = patches };
        }

        try
        {
            Files.CreateFolder(Path.GetDirectoryName(path)!);
            Files.Replace(path, JsonFile.Serialize(root), writer: "." + Environment.ProcessId);
        }
        catch (FailureException)
        {
            // The script then runs again.
        }
    }

    public void Forget() => Files.TryDelete(path);

    private static bool HasWholePath(string text, string path)
    {
        const string Around = " \t\n:=\"'*";
        bool IsEnd(int index) => index < 0 || index >= text.Length || Around.Contains(text[index]);
        var start = path.Length == 0 ? -1 : text.IndexOf(path, StringComparison.Ordinal);
        while (start >= 0 && !(IsEnd(start - 1) && IsEnd(start + path.Length)))
            start = text.IndexOf(path, start + 1, StringComparison.Ordinal);
        return start >= 0;
    }

    /// <summary>After <c>OLD_PATH=$PATH</c>, a result holds only for that very list.</summary>
    private static JsonObject ListsCopiedInto(List<VariablePatch> result, IncludedScript script, CurrentVariables variables)
    {
        var copied = new JsonObject();
        foreach (var name in Template.NamesIn(RawText.Decode(script.File.Content)))
        {
            if (variables.ValueOf(name) is not { Length: > 0 } value || variables.TypeOf(name) is not ListType list)
                continue;

            var others = result.Where(patch => patch.Name != name);
            var texts = others.Select(patch => string.Join(list.Separator, patch.Texts()));
            if (texts.Any(text => text.Contains(value, StringComparison.Ordinal)))
                copied[name] = value;
        }
        return copied;
    }

    private JsonObject Read()
    {
        try
        {
            return FileStatus.Of(path) is { } status
                ? new JsonFile(path).Parse(UntrustedFile.Read(path, status).Bytes, root => root)
                : new();
        }
        catch (FailureException)
        {
            return new JsonObject();
        }
    }
}
