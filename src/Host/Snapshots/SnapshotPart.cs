using Envprobe.Host.Platform;

namespace Envprobe.Host.Snapshots;

internal enum PartKind
{
    Data,

    /// <summary>Its content is empty, until the project is entered.</summary>
    Pipe,
    Script,

    /// <summary>A script's result depends on it. It is approved, and gives nothing itself.</summary>
    Watched,

    /// <summary>An include from a store. It is no file, and its path is the reference as it is written.</summary>
    Store,
}

/// <summary>One file of a snapshot, as it was read, or one stage of such a file.</summary>
/// <param name="json">Null for a .env or another file that <c>import</c> reads.</param>
internal sealed class SnapshotPart(string path, byte[] content, SnapshotJson? json)
{
    public const string ProjectFileName = ".envprobe.json";

    public string Path => path;

    public byte[] Content => content;

    public SnapshotJson? Json => json;

    /// <summary>
    /// What a pipe gives is not known beforehand, so its place stands for that. To read a file is not to run it.
    /// </summary>
    public string Digest =>
        field ??= Kind switch
        {
            PartKind.Pipe => Sha256.Of(RawText.Encode("\0pipe " + Files.PlaceOf(path))),
            PartKind.Data => Sha256.Of(content),
            PartKind.Store => "store",
            _ => (IsScript ? "script " : "watched ") + Sha256.Of(content),
        };

    /// <summary>Why somebody else could change it; null if nobody could.</summary>
    public string? Risk { get; init; }

    public PartKind Kind { get; init; }

    public bool IsPipe => Kind == PartKind.Pipe;

    public bool IsScript => Kind == PartKind.Script;

    public bool IsStore => Kind == PartKind.Store;

    /// <summary>For a store: its include.</summary>
    public Include? Include { get; init; }

    /// <summary>The part whose bytes say what this one gives. For a store, that is the one with the include.</summary>
    public SnapshotPart Holder
    {
        get => field ?? this;
        init;
    }

    /// <summary>For a script: its watched files by path, with null for one that is missing.</summary>
    public Dictionary<string, SnapshotPart?> Watched { get; } = [];

    /// <summary>For a script or watched file: what was there just before it was read.</summary>
    public FileStatus? Status { get; init; }

    /// <summary>The key of the stage that it applies in; null if it always applies.</summary>
    public string? Stage { get; init; }

    /// <summary>What the review calls it.</summary>
    public string Heading => Stage is null ? path : $"{path}, in the stage {Stage}";

    /// <summary>Whether another file has brought it in.</summary>
    public bool IsIncluded { get; set; }

    /// <summary>For an included snapshot that is stored by name: that name.</summary>
    public string? SnapshotName { get; set; }

    /// <summary>The parts that come and go with it: all that it includes, and itself.</summary>
    public List<SnapshotPart> Members { get; set; } = [];

    public string? Family { get; init; }

    public List<string> Requires { get; init; } = [];

    /// <summary>The missing file in whose place it was read; null if it is the one that was asked for.</summary>
    public string? StandsFor { get; set; }
}
