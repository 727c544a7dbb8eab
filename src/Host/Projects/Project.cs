using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Projects;

internal enum ProjectState
{
    Allowed,
    Pending,
    Denied,
    Faulty,

    /// <summary>Its folder has been moved or deleted.</summary>
    Gone,
}

/// <summary>A project's files as they were read at one moment, and whether they may apply.</summary>
/// <param name="Folder">With no links in it.</param>
/// <param name="Parts">The shared file after its includes, and then each private part after its own.</param>
/// <param name="Seen">The files whose change would make this out of date.</param>
internal sealed record Project(string Folder, List<SnapshotPart> Parts, List<FileStamp> Seen)
{
    public const string FileName = SnapshotPart.ProjectFileName;

    public string Name => Path.GetFileName(Folder) is { Length: > 0 } name ? name : Folder;

    public string SharedFile => Path.Join(Folder, FileName);

    public required string PrivateFile { get; init; }

    /// <summary>The folder that the private part belongs to. For a worktree, that is in the main checkout.</summary>
    public string PrivateOwner => Worktree?.InMain(Folder) ?? Folder;

    public Worktree? Worktree { get; init; }

    /// <summary>The private part of this worktree alone; null outside a worktree.</summary>
    public string? WorktreeFile { get; init; }

    /// <summary>The files that it can have, in the order in which they apply.</summary>
    public List<ProjectFile> OwnFiles =>
        [.. Enum.GetValues<ProjectFile>().Where(file => file != ProjectFile.Worktree || Worktree is not null)];

    /// <summary>The paths whose private part was made for an earlier folder than the one that is there now.</summary>
    public List<string> ReplacedFolders { get; init; } = [];

    /// <summary>What its files say of each stage, whether or not that applies, in the order of the files.</summary>
    public List<StageParts> Stages { get; init; } = [];

    /// <summary>The stage that applies in it. Those files are its last parts.</summary>
    public Stage? Stage { get; init; }

    /// <inheritdoc cref="Definition.Withheld"/>
    public List<string> Withheld { get; init; } = [];

    /// <summary>
    /// The names of the stages that it declares. Private values do not keep a stage that the team has taken out.
    /// </summary>
    public List<string> StageNames
    {
        get
        {
            var declared = Stages.Where(stage => !IsPrivate(stage.File.Path) || stage.Json.IsOwn());
            return [.. declared.Select(stage => stage.Key).Where(StageJson.IsName).Distinct()];
        }
    }

    /// <summary>Those that always apply, and then those of every stage.</summary>
    public List<SnapshotPart> AllParts
    {
        get
        {
            var all = Parts.FindAll(part => part.Stage is null);
            Stages.ForEach(stage => all.AddRange(stage.Parts));
            return all;
        }
    }

    public ProjectState State { get; init; }

    public string StateWord =>
        State switch
        {
            ProjectState.Allowed => "allowed",
            ProjectState.Pending => "pending",
            ProjectState.Denied => "denied",
            ProjectState.Gone => "gone",
            _ => "faulty",
        };

    /// <summary>Why the files cannot be read; null if they can.</summary>
    public string? Fault { get; init; }

    /// <summary>Those of the parts that somebody else could have written. They are what is approved.</summary>
    public List<SnapshotPart> Foreign { get; init; } = [];

    /// <summary>It changes with any of the files that apply.</summary>
    public string Version => string.Join(' ', [HashOf(Parts), .. Withheld]);

    public LayerSource Source => new(Name, LayerOrigin.Project, Folder, Version) { Stage = Stage };

    /// <summary>Every file that was read, also one whose includes could not be.</summary>
    public List<SnapshotPart> Opened { get; init; } = [];

    /// <param name="parts">Some of its parts; null for all that apply.</param>
    public Definition ReadDefinition(DefinitionReader reader, List<SnapshotPart>? parts = null) =>
        reader.Read(Source, Folder, parts ?? Parts, Withheld);

    /// <summary>As it was read.</summary>
    public Project WithoutStage() => this with { Parts = Parts.FindAll(part => part.Stage is null), Stage = null, Withheld = [] };

    /// <summary>What one of its own files says: of one stage, or with no key outside the stages. Null if nothing.</summary>
    public SnapshotJson? JsonOf(ProjectFile file, string? stageKey)
    {
        var path = FileOf(file);
        return stageKey is null ? PartAt(path)?.Json : Stages.Find(one => one.Key == stageKey && one.File.Path == path)?.Json;
    }

    public bool RunsScripts => Parts.Exists(part => part.IsScript);

    public string FileOf(ProjectFile file) =>
        file switch
        {
            ProjectFile.Shared => SharedFile,
            ProjectFile.Private => PrivateFile,
            _ => WorktreeFile ?? throw ProjectFiles.NoWorktree(Folder),
        };

    /// <summary>Fails for a worktree's private part outside a worktree.</summary>
    public void RequireFile(ProjectFile file) => FileOf(file);

    public bool IsPrivate(string path) => path == PrivateFile || path == WorktreeFile;

    /// <summary>The folder that one of its private files belongs to.</summary>
    public string OwnerOf(string privateFile) => privateFile == WorktreeFile ? Folder : PrivateOwner;

    public SnapshotPart? PartAt(string path) => Opened.Find(part => part.Path == path);

    /// <summary>
    /// Where a write to the shared file would land, if that is a link to somewhere else than among the project's files.
    /// </summary>
    public string? LinkToElsewhere()
    {
        var place = Files.PlaceOf(SharedFile);
        var isAmongFiles = Files.IsWithin(place, Folder) && !place[Folder.Length..].Split('/').Contains(".git");
        return isAmongFiles || Files.ReadLink(SharedFile) is null ? null : place;
    }

    /// <summary>Fails unless the user has approved its files as they are.</summary>
    public void RequireAllowed(string program = "ep")
    {
        if (Fault is not null)
            throw new FailureException(Fault, $"'{program} project edit' opens the project's file.");
        if (State != ProjectState.Allowed)
            throw new FailureException(
                $"{SharedFile} is not allowed as it is now",
                $"Read it with '{program} project show', then '{program} project allow'."
            );
    }

    /// <param name="folder">A project's, which had no link in its path.</param>
    public static bool IsGone(string folder) => Files.RealPath(folder) != folder;

    public static string HashOf(IEnumerable<SnapshotPart> parts) => HashOf(parts.Select(part => (part.Path, part.Digest)));

    public static string HashOf(IEnumerable<(string Path, string Digest)> files) =>
        Sha256.Of(RawText.Encode(string.Concat(files.Select(file => $"{file.Path}\0{file.Digest}\0"))));
}
