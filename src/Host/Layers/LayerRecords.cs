using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Layers;

/// <summary>
/// Copies of shells' layers, for their children. The environment holds only a record's path, so no old value is in it. The
/// records lie beside the shells' folders, as a child may outlive its parent. One is never changed.
/// </summary>
internal sealed class LayerRecords(string shellFolder)
{
    public const string NamesVariable = "ENVPROBE_LOADED";
    public const string RecordVariable = "ENVPROBE_RECORD";

    private const int MostInDoubt = 200;
    private const int SecondsInDoubt = 7 * 24 * 60 * 60;

    private readonly string folder = $"{Path.GetDirectoryName(shellFolder)}/.envprobe-layers-{Libc.User()}";

    /// <summary>What <see cref="NamesVariable"/> holds; null for no layers. It goes into prompts, so it is printable.</summary>
    public static string? NamesOf(IReadOnlyList<Layer> layers) =>
        layers.Count == 0 ? null : Terminal.Escape(string.Join(':', layers.Select(layer => layer.Name).Distinct()));

    /// <summary>The layers that an environment came with. To a child they are all part of the baseline.</summary>
    public static List<Layer> Inherit(IReadOnlyDictionary<string, string> environment)
    {
        if (environment.GetValueOrDefault(NamesVariable) is not { Length: > 0 } names)
            return [];
        var record = environment.GetValueOrDefault(RecordVariable, "");
        var layers = Read(record);
        if (layers is null || NamesOf(layers) != names)
            layers = [.. names.Split(':', StringSplitOptions.RemoveEmptyEntries).Select(NameAlone)];
        return layers.ConvertAll(layer => new Sealing(record).Open(layer, environment) with { IsInherited = true });
    }

    /// <returns>The record's path; null if there is no safe place for it. Children then know the layers by name alone.</returns>
    public string? Write(IReadOnlyList<Layer> layers, int number, Func<string, string, bool> isSecret)
    {
        try
        {
            Files.CreateFolder(folder);
            if (!IsPrivate())
                return null;
            // The time sets it apart from the records of a folder that had vanished, and was made again.
            var path = $"{folder}/{Path.GetFileName(shellFolder)}-{DateTime.UtcNow.Ticks:x16}-{number}";
            var sealedLayers = layers.Select(layer => new Sealing(path).Seal(layer, isSecret));
            new JsonFile(path).Write(new JsonObject { ["layers"] = LayerJson.WriteAll([.. sealedLayers]) });
            return path;
        }
        catch (FailureException)
        {
            return null;
        }
    }

    /// <summary>Deletes the records that no process has inherited, apart from the newest of each other live shell.</summary>
    /// <param name="inUse">This shell's own.</param>
    public void Sweep(string? inUse)
    {
        if (!IsPrivate())
            return;
        var names = Files.List(folder).FindAll(name => !name.StartsWith('.') && $"{folder}/{name}" != inUse);
        var newestOfShells = names.GroupBy(name => name.Split('-')[0]).Where(shell => IsOtherLiveShell(shell.Key));
        var candidates = names.Except(newestOfShells.Select(shell => shell.Last())).Select(name => $"{folder}/{name}").ToList();
        if (candidates.Count == 0)
            return;

        var inherited = OtherProcesses.ValuesOf(RecordVariable, out var sawAll);
        candidates.RemoveAll(inherited.Contains);
        foreach (var path in sawAll ? candidates : Outdated(candidates))
            Files.TryDelete(path);
    }

    private static Layer NameAlone(string name, int index) => new(index + 1, new LayerSource(name, LayerOrigin.Unknown), []);

    private static List<Layer>? Read(string path)
    {
        if (FileStatus.Of(path) is not { IsFile: true } status || status.Owner != Libc.User())
            return null;
        try
        {
            return new JsonFile(path).Read(root => LayerJson.ReadAll(root["layers"]));
        }
        catch (FailureException)
        {
            return null;
        }
    }

    /// <summary>Where some process hides its environment, age has to decide.</summary>
    private static IEnumerable<string> Outdated(List<string> paths)
    {
        var oldest = DateTimeOffset.UtcNow.ToUnixTimeSeconds() - SecondsInDoubt;
        var newestFirst = paths.OrderByDescending(path => path.Split('-')[^2], StringComparer.Ordinal);
        return newestFirst.Where((path, index) => index >= MostInDoubt || FileStatus.Of(path)?.ModifiedSeconds < oldest);
    }

    private bool IsOtherLiveShell(string name) =>
        name != Path.GetFileName(shellFolder) && Files.Exists($"{Path.GetDirectoryName(shellFolder)}/{name}");

    // In /tmp, anybody could have made it first.
    private bool IsPrivate() =>
        Files.ReadLink(folder) is null
        && FileStatus.Of(folder) is { IsFolder: true, IsWorldWritable: false } status
        && status.Owner == Libc.User();
}
