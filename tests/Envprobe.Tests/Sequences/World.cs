using Envprobe.Host.Json;
using Envprobe.Host.Variables;

namespace Envprobe.Tests.Sequences;

/// <summary>
/// The snapshots, files and projects of every sequence. Each gives values that nothing else does, apart from /shared.
/// The projects also build values: a from a secret and from HOST, a/sub by a script, and b from whichever CC lies beneath it.
/// </summary>
internal static class World
{
    public const string FirstPath = "/usr/local/bin:/usr/bin:/bin:/usr/bin";

    public const string Secret = "hunter2-of-a";
    public const string ScriptsEntry = "/made/bin";

    public static readonly string[] Lists = ["PATH", "PYTHONPATH"];
    public static readonly string[] Scalars = ["CC", "STAGE"];
    public static readonly string[] Names = [.. Lists, .. Scalars, "VIRTUAL_ENV"];
    public static readonly string[] Built = ["HOST", "TOKEN", "URL", "MADE", "TOOL"];
    public static readonly string[] Folders = ["", "a", "a/sub", "b"];

    public static readonly Dictionary<string, string> First = new() { ["PATH"] = FirstPath, ["CC"] = "first-cc" };

    /// <summary>Scripts and .env files: each puts an entry in front of PATH, and sets one variable.</summary>
    public static readonly Dictionary<string, (string Entry, string Name, string Value)> Files = new()
    {
        ["setup.sh"] = ("/script/bin", "CC", "script-cc"),
        ["app.env"] = ("/file/bin", "STAGE", "file-stage"),
    };

    public static readonly Dictionary<string, string> OtherFiles = new()
    {
        ["token"] = Secret,
        ["a/.env.prod"] = "HOST=prod-host\n",
        ["a/sub/env.sh"] = $"export MADE=made-$HOST-$TOKEN PATH={ScriptsEntry}:$PATH\n",
        ["a/sub/lock"] = "",
    };

    private static readonly Dictionary<string, string> Building = new()
    {
        ["a"] = """{"variables": {"HOST": {"value": "a-host", "pattern": ".*-host\\d*", "required": true}, "TOKEN": {"from": "file:${HOME}/token", "secret": true}, "URL": {"value": "pg://${TOKEN}@${HOST}", "type": "url"}}}""",
        ["a/sub"] = """{"include": [{"script": "env.sh", "watch": ["lock"]}], "variables": {"MADE": {"secret": true, "required": true}}}""",
        ["b"] = """{"variables": {"TOOL": {"value": "${CC:-no-cc}", "pattern": "[a-z0-9-]+"}, "PYTHONPATH": {"type": "path"}, "STAGE": {"type": "string"}}}""",
    };

    public static string UrlFrom(IReadOnlyDictionary<string, string> environment) => $"pg://{Secret}@{environment.GetValueOrDefault("HOST")}";

    public static string MadeFrom(IReadOnlyDictionary<string, string> environment) =>
        $"made-{environment.GetValueOrDefault("HOST")}-{environment.GetValueOrDefault("TOKEN")}";

    /// <summary>That of a snapshot, or of the project in a folder.</summary>
    public static JsonObject FileOf(List<VariablePatch> patches, string folder)
    {
        var json = new JsonParser(folder is null ? """{"variables": {}}""" : Building[folder]).Parse().AsObject();
        json["format"] = 4;
        patches.ForEach(patch => json["variables"].AsObject()[patch.Name] = PatchJson.Write(patch));
        return json;
    }

    /// <summary>gcc and clang are a family. mpi requires either, and blas requires gcc.</summary>
    public static JsonObject FileOf(string snapshot, List<VariablePatch> patches)
    {
        var json = FileOf(patches, folder: null);
        if (snapshot is "gcc" or "clang")
            json["family"] = "compiler";
        if (snapshot is "mpi" or "blas")
            json["requires"] = JsonArray.Of([snapshot == "mpi" ? "compiler" : "gcc"]);
        return json;
    }

    public static Dictionary<string, List<VariablePatch>> Snapshots() =>
        new()
        {
            ["base"] = [Assign("CC", "base-cc"), Edit("PATH", Front("/base/bin"), Back("/shared"))],
            ["slim"] = [Assign("CC", null), Edit("PATH", new ListEdit(ListAction.Remove, "/usr/local/bin"))],
            ["jdk/17"] = [Edit("PATH", Front("/jdk17/bin")), Assign("STAGE", "jdk17-stage")],
            ["gcc"] = [Assign("CC", "gcc-cc"), Edit("PATH", Front("/gcc/bin"))],
            ["clang"] = [Edit("PATH", Front("/clang/bin")), Edit("PYTHONPATH", Front("/clang/lib"))],
            ["mpi"] = [Edit("PATH", Front("/mpi/bin"))],
            ["blas"] = [Edit("PYTHONPATH", Front("/blas/lib"))],
            ["jdk/21"] = [Edit("PATH", Front("/jdk21/bin")), Edit("PYTHONPATH", Back("/jdk21/lib"))],
        };

    public static Dictionary<string, List<VariablePatch>> Projects() =>
        new()
        {
            ["a"] = Project("a", version: 0),
            ["a/sub"] = [Edit("PATH", Front("/sub/bin"), Front("/shared")), Assign("STAGE", "sub-stage")],
            ["b"] = [Edit("PATH", Front("/b/bin"))],
        };

    public static List<VariablePatch> Project(string name, int version)
    {
        var tag = name + version;
        List<VariablePatch> all =
        [
            Assign("CC", tag + "-cc"),
            Edit("PATH", Front($"/{tag}/bin")),
            Edit("PYTHONPATH", Front($"/{tag}/lib")),
            Assign("STAGE", tag + "-stage"),
        ];
        // Later versions also lose and gain variables.
        return [.. all.Where((patch, index) => version == 0 || (version + index) % 3 != 0)];
    }

    public static string[] Entries(string value) => string.IsNullOrEmpty(value) ? [] : value.Split(':');

    /// <summary>The values and entries that some patches put in.</summary>
    public static IEnumerable<string> GivenBy(List<VariablePatch> patches) =>
        patches.SelectMany(patch =>
            patch.Patch is ListPatch list
                ? list.Edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry)
                : Entries(((Assignment)patch.Patch).Value)
        );

    private static VariablePatch Assign(string name, string value) => new(name, new Assignment(value));

    private static VariablePatch Edit(string name, params ListEdit[] edits) => new(name, new ListPatch(edits));

    private static ListEdit Front(string entry) => new(ListAction.Add, entry);

    private static ListEdit Back(string entry) => new(ListAction.Add, entry, ListSide.Back);
}
