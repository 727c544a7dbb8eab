using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Snapshots;

/// <summary>
/// The snapshots that every new shell gets. Hooks call Envprobe only if the file exists, so an empty list has none.
/// </summary>
internal sealed class StartupList(string configFolder, Terminal terminal)
{
    private const string Key = "snapshots";

    private readonly string path = configFolder + "/startup.json";

    /// <summary>Names and absolute paths, in the order of loading.</summary>
    public List<string> Read() => new JsonFile(path, terminal).Read(root => root.FindStrings(Key)) ?? [];

    public void Edit(Func<List<string>, IEnumerable<string>> edit) =>
        new JsonFile(path, terminal).Update(
            configFolder,
            root => root[Key] = JsonArray.Of(edit(root.FindStrings(Key)).Distinct()),
            isNeedless: root => root.FindStrings(Key).Count == 0 && root.Names.All(name => name is Key or "format")
        );
}
