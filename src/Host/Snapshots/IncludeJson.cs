using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Reports;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>One item of a file's "include".</summary>
internal static class IncludeJson
{
    public const string FromKey = "from";
    private const string NamesKey = "names";
    private const int LongestPath = 4096;

    private static readonly string[] Keys = ["file", "snapshot", "script", FromKey, NamesKey, "optional", "override", "watch"];

    public static Include Read(JsonObject json, SnapshotJson file)
    {
        if (json.Names.Except(Keys).FirstOrDefault() is { } unknown)
        {
            var guess = Spelling.Nearest(unknown, Keys) is { } meant ? $" (did you mean \"{meant}\"?)" : "";
            throw json.Fault($"an include has the unknown key \"{ExactText.Short(unknown)}\"{guess}");
        }

        var overrides = json.Find("override")?.AsBoolean() ?? false;
        var include = json.Find(FromKey) is null ? ReadFileOrSnapshot(json, file) : ReadFromStore(json, file);
        return include with { Overrides = overrides, Line = json.Line };
    }

    public static JsonObject Write(Include include, PortablePaths paths)
    {
        var json = new JsonObject();
        if (include.IsFromStore)
            json[FromKey] = paths.Contract(include.Target);
        else if (include.IsFile)
            json[include.IsScript ? "script" : "file"] = StoredPath(include.Target, paths);
        else
            json["snapshot"] = include.Target;
        WriteOptions(include, json, paths);
        return json;
    }

    /// <summary>Sets all but the target, and leaves what is the same as it is written.</summary>
    public static void WriteOptions(Include include, JsonObject json, PortablePaths paths)
    {
        void Set(string key, bool isSet, JsonNode value)
        {
            if (isSet)
                json[key] = value;
            else
                json.Remove(key);
        }

        Set(NamesKey, include.IsFromStore, JsonArray.Of(include.Names ?? []));
        Set("watch", include.Watched.Count > 0, JsonArray.Of(include.Watched.Select(file => StoredPath(file, paths))));
        Set("optional", include.IsOptional, true);
        Set("override", include.Overrides, true);
    }

    private static Include ReadFromStore(JsonObject json, SnapshotJson file)
    {
        if (!file.MayDeclare)
            throw json.Fault($"an include from a store needs \"format\": {SnapshotJson.DeclaringFormat}");
        if (json.Find(NamesKey) is null || json.Names.Except([FromKey, NamesKey, "override"]).Any())
            throw json.Fault("an include from a store has \"from\" and \"names\", and may have \"override\"");

        var written = json[FromKey].AsString();
        var reference = Expanded(written, json, file.Paths);
        if (SecretReference.Refusal(reference) is { } refusal)
            throw json.Fault(refusal);

        var names = json.FindStrings(NamesKey);
        if (names.Find(name => !VariableName.IsPortable(name)) is { } odd)
            throw json[NamesKey].Fault(VariableName.Refusal(odd));
        return new Include(reference, IsOptional: false) { Written = written, Names = [.. names.Distinct()] };
    }

    private static Include ReadFileOrSnapshot(JsonObject json, SnapshotJson file)
    {
        var isScript = json.Find("script") is not null;
        var kinds = json.Names.Where(name => name is not ("optional" or "override") && !(isScript && name == "watch"));
        if (kinds.ToList() is not [("file" or "snapshot" or "script") and var kind])
            throw json.Fault(
                "an include has one of \"file\", \"snapshot\" and \"script\", and may have \"optional\" and \"override\". "
                    + "A script may have \"watch\". One from a store has \"from\" and \"names\""
            );
        if (!file.MayRefer && json.Names.FirstOrDefault(name => name is "override" or "script") is { } newer)
            throw json.Fault($"\"{newer}\" needs \"format\": {SnapshotJson.ReferringFormat}");

        var written = json[kind].AsString();
        if (kind == "snapshot" && (written.Length > LongestPath || !SnapshotStore.IsValidName(written)))
            throw json.Fault("this is no snapshot's name");

        var watched = json.FindStrings("watch");
        if (watched.Count > ReadingBudget.MostIncludes)
            throw json.PastLimit($"there are more than {ReadingBudget.MostIncludes} watched files");

        var isOptional = json.Find("optional")?.AsBoolean() ?? false;
        return new Include(kind == "snapshot" ? written : AbsolutePath(written, json, file.Paths), isOptional)
        {
            Written = written,
            IsScript = isScript,
            Watched = watched.ConvertAll(path => AbsolutePath(path, json, file.Paths)),
        };
    }

    private static string AbsolutePath(string written, JsonObject at, PortablePaths paths)
    {
        var file = Expanded(written, at, paths);
        return Path.GetFullPath(file.StartsWith('/') ? file : paths.Expand("${FOLDER}/", at) + file);
    }

    private static string Expanded(string written, JsonObject at, PortablePaths paths)
    {
        if (written.Length > LongestPath)
            throw at.PastLimit("the path of an include is too long");

        var expanded = paths.Expand(written, at);
        return HiddenReferences.AreIn(expanded)
            ? throw at.Fault("in the path of an include, only ${FOLDER} and ${HOME} can follow a dollar sign")
            : expanded;
    }

    private static string StoredPath(string file, PortablePaths paths)
    {
        const string Inside = "${FOLDER}/";
        var stored = paths.Contract(file);
        return stored.StartsWith(Inside, StringComparison.Ordinal) ? stored[Inside.Length..] : stored;
    }
}
