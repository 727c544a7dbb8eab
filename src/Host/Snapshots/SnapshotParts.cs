using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Snapshots;

/// <summary>One file of a snapshot, as it was read.</summary>
/// <param name="Path">The file.</param>
/// <param name="Content">Its bytes.</param>
/// <param name="Json">Null for a .env or another file that <c>import</c> reads.</param>
internal sealed record SnapshotPart(string Path, byte[] Content, SnapshotJson? Json)
{
    /// <summary>Whether another file has brought it in.</summary>
    public bool IsIncluded { get; set; }
}

/// <summary>A file that was looked for, and what was there just before it was read.</summary>
internal sealed record SeenFile(string Path, FileStatus? Status);

/// <summary>
/// Reads a snapshot and all that it includes, each file once, so that what is approved is what gets applied. No plugin is
/// asked anything.
/// </summary>
internal sealed class SnapshotParts(SnapshotStore store, Terminal? terminal)
{
    private const int MostFiles = 100;

    private readonly List<FileStatus> beingRead = [];

    /// <summary>In the order in which they apply.</summary>
    public List<SnapshotPart> Parts { get; } = [];

    /// <summary>Also those whose includes could not be read.</summary>
    public List<SnapshotPart> Opened { get; } = [];

    /// <summary>Also the files that are missing, and any at which the reading failed.</summary>
    public List<SeenFile> Seen { get; } = [];

    /// <summary>Reads a file that the user has not named, if it is there.</summary>
    /// <param name="path">The file.</param>
    /// <param name="paths">What its text refers to.</param>
    /// <param name="isSnapshot">Whether it has to be one, whatever it looks like.</param>
    /// <returns>Null if there is no such file.</returns>
    public SnapshotPart? Find(string path, PortablePaths paths, bool isSnapshot)
    {
        var status = FileStatus.Of(path);
        Seen.Add(new SeenFile(path, status));
        if (status is null)
            return null;
        if (beingRead.Exists(status.IsSameAs))
            throw new FailureException($"{path} includes itself");
        if (Seen.Count > MostFiles)
            throw new FailureException($"{path} is one of more than {MostFiles} included files");

        beingRead.Add(status);
        var part = Add(path, UntrustedFile.Read(path, status), paths, isSnapshot);
        beingRead.Remove(status);
        return part;
    }

    /// <summary>Takes a file that has been read already.</summary>
    public SnapshotPart Add(string path, byte[] content, PortablePaths paths, bool isSnapshot)
    {
        var file = SnapshotJson.FileAt(path, terminal);
        var json = isSnapshot || LooksLikeSnapshot(content) ? file.Parse(content, root => new SnapshotJson(root, paths)) : null;
        var includes = json is null ? [] : file.Explain(json.Includes);
        var part = new SnapshotPart(path, content, json);
        Opened.Add(part);
        includes.FindAll(include => !include.Overrides).ForEach(include => Add(include, includedBy: path));
        Parts.Add(part);
        includes.FindAll(include => include.Overrides).ForEach(include => Add(include, includedBy: path));
        return part;
    }

    public void Add(Include include, string includedBy)
    {
        var found = Find(store.PathOf(include.Target), store.PathsOf(include.Target), isSnapshot: !include.IsFile);
        found?.IsIncluded = true;
        var what = include.IsFile ? include.Target : $"the snapshot '{include.Target}'";
        if (found is null && !include.IsOptional)
            throw new FailureException($"{includedBy} includes {what}, which is missing");
    }

    /// <summary>JSON that cannot be read counts as one, and is reported as such.</summary>
    private static bool LooksLikeSnapshot(byte[] content)
    {
        try
        {
            if (ExchangeReader.Detect(content) != ExchangeReader.Json)
                return false;
            var root = new JsonParser(TextFile.Decode(content)).Parse().AsObject();
            return root.Find("variables") is JsonObject || root.Find("format") is JsonNumber;
        }
        catch (TextFaultException)
        {
            return true;
        }
    }
}
