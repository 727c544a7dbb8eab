using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

internal enum LayerOrigin
{
    Snapshot,
    Save,
    Import,
    Source,
    Startup,
    Project,

    /// <summary>The shell has inherited its name, and the record of the rest is gone.</summary>
    Unknown,
}

/// <summary>Where a layer came from.</summary>
/// <param name="Name">What the user typed.</param>
/// <param name="Path">The absolute path, if the name is that of a file or a project's folder.</param>
/// <param name="Version">For a project or snapshot: the hash of its files; null if that is not known.</param>
internal sealed record LayerSource(string Name, LayerOrigin Origin, string? Path = null, string? Version = null)
{
    /// <summary>In the order of <see cref="LayerOrigin"/>.</summary>
    public static readonly string[] OriginWords = ["snapshot", "save", "import", "source", "startup", "project", "unknown"];

    /// <summary>For a project: the stage that applies in it.</summary>
    public Stage? Stage { get; init; }

    /// <summary>What prompts and <c>status</c> show.</summary>
    public string Label => Stage is null ? Name : $"{Name}[{Stage.Name}]";

    public string OriginWord => OriginWords[(int)Origin];

    /// <summary>What tells one snapshot from another.</summary>
    public string PathOrName => Path ?? Name;

    /// <summary>What a file or script has done stays in the diff until it is saved.</summary>
    public bool MovesBaseline => Origin is not (LayerOrigin.Import or LayerOrigin.Source);

    /// <summary>Whether it came with no command from the user.</summary>
    public bool IsAutomatic => Origin is LayerOrigin.Startup or LayerOrigin.Project;

    public bool IsProject => Origin is LayerOrigin.Project;

    public bool IsLoadedSnapshot => Origin is LayerOrigin.Snapshot or LayerOrigin.Startup or LayerOrigin.Unknown;

    public bool IsSnapshot => IsLoadedSnapshot || Origin is LayerOrigin.Save;

    public bool IsSameSnapshotAs(LayerSource other) => IsSnapshot && other.IsSnapshot && PathOrName == other.PathOrName;

    /// <summary>Whether its files are known to have changed.</summary>
    public bool IsOlderThan(string? version) => Version is not null && version is not null && Version != version;
}

/// <summary>One load, save, import or project. Its changes are the journal's entries that name it.</summary>
/// <param name="number">Layers that lie further up have higher ones.</param>
internal sealed class Layer(int number, LayerSource source) : Switchable
{
    public int Number { get; set; } = number;

    public LayerSource Source { get; set; } = source;

    public string Name => Source.Name;

    /// <summary>Whether a parent of this shell applied it.</summary>
    public bool IsInherited { get; set; }

    public Relations Relations { get; set; } = Relations.None;

    /// <summary>Whether it was loaded only because another requires it, and so goes with the last of those.</summary>
    public bool IsOnlyRequired { get; set; }

    /// <summary>Whether a project gives a member of its family for now.</summary>
    public bool IsSetAside { get; set; }

    public bool Applies => IsOn && !IsSetAside;

    /// <summary>They type their variables for as long as it applies.</summary>
    public Declarations Declarations { get; set; } = Declarations.None;

    /// <summary>For a project: the variables whose values beneath it went into its own.</summary>
    public List<string> Reads { get; set; } = [];

    /// <summary>For a project: the files that its scripts and stores have asked to be called again for.</summary>
    public List<FileStamp> Watches { get; set; } = [];

    public bool Meets(string requirement) => Relations.Meets(requirement, Source);
}
