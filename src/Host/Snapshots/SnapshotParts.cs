using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Snapshots;

/// <summary>
/// Reads a snapshot and all that it includes, each file once, so that what is approved is what gets applied. No plugin is
/// asked anything.
/// </summary>
internal sealed class SnapshotParts(SnapshotStore store, Terminal? terminal)
{
    private readonly List<(string Path, FileStatus? Status)> beingRead = [];

    /// <summary>The key of the stage whose files are being read; null for none.</summary>
    public string? Stage { get; set; }

    public FileCache Cache { get; init; } = new();

    public ReadingBudget Budget { get; init; } = new();

    /// <summary>
    /// What some files are about to hold, by path. It counts in the place of what they hold now; null is for no file.
    /// </summary>
    public Dictionary<string, byte[]?> Planned { get; init; } = [];

    /// <summary>The files that may be empty.</summary>
    public string[] MayBeEmpty { get; init; } = [];

    /// <summary>Whether files that somebody else could change are read too. They have to be approved then.</summary>
    public bool TakesRisks { get; init; }

    /// <summary>
    /// Gets an included pipe and the file that includes it, and says whether the pipe applies there or is passed over. It may
    /// fail.
    /// </summary>
    public Func<string, string, bool> TakesPipe { get; init; } =
        (pipe, _) => throw new FailureException($"{pipe} is not a plain file");

    /// <summary>Gets an included file that is missing and the file that includes it, and may name one to read instead.</summary>
    public Func<string, string, string?> StandInFor { get; init; } = (_, _) => null;

    /// <summary>Whether a required snapshot counts as included. A project is one layer, and so brings its own.</summary>
    public bool IncludesRequired { get; init; }

    /// <summary>In the order in which they apply.</summary>
    public List<SnapshotPart> Parts { get; } = [];

    /// <summary>It changes with any of them, and not with their names.</summary>
    public string Version => Sha256.Of(RawText.Encode(string.Concat(Parts.ConvertAll(part => part.Digest))));

    /// <summary>Also those whose includes could not be read.</summary>
    public List<SnapshotPart> Opened { get; } = [];

    /// <summary>Also the files that are missing, and any at which the reading failed.</summary>
    public List<FileStamp> Seen { get; } = [];

    /// <summary>Reads a file that the user has not named, if it is there.</summary>
    /// <param name="paths">What its text refers to.</param>
    /// <param name="isSnapshot">Whether it has to be one, whatever it looks like.</param>
    /// <returns>Null if there is no such file.</returns>
    public SnapshotPart? Find(string path, PortablePaths paths, bool isSnapshot)
    {
        var status = FileStatus.Of(path);
        Seen.Add(new FileStamp(path, status?.ModifiedNanoseconds));
        if (Planned.TryGetValue(path, out var planned) ? planned is null : status is null)
            return null;
        if (beingRead.Exists(other => other.Path == path || other.Status?.IsSameAs(status) == true))
            throw new FailureException($"{path} includes itself");

        Budget.CountBytes(path, planned?.Length ?? status!.Size);
        beingRead.Add((path, status));
        var (content, risk) = planned is null
            ? Cache.Read(path, status!, TakesRisks)
            : new UntrustedContent(planned, status is null ? null : UntrustedFile.RiskOf(status));
        var part = Add(path, content, paths, isSnapshot, risk);
        beingRead.RemoveAt(beingRead.Count - 1);
        return part;
    }

    /// <summary>Takes a file that has been read already.</summary>
    public SnapshotPart Add(string path, byte[] content, PortablePaths paths, bool isSnapshot, string? risk = null)
    {
        var file = SnapshotJson.FileAt(path);
        var json = file.Explain(() => RootOf(file, path, content, isSnapshot) is { } root ? new SnapshotJson(root, paths) : null);
        if (json is not null && terminal is not null)
            TextFile.WarnOfRawBytes(TextFile.Decode(content), warning => terminal.Warn($"{path}, {warning}."));

        var includes = json is null ? [] : file.Explain(json.Includes);
        var part = new SnapshotPart(path, content, json)
        {
            Risk = risk,
            Stage = Stage,
            Family = file.Explain(() => json?.Family),
            Requires = file.Explain(() => json?.Requires) ?? [],
        };
        Opened.Add(part);
        foreach (var required in IncludesRequired ? part.Requires.FindAll(store.Exists) : [])
        {
            if (!Parts.Exists(other => other.SnapshotName == required))
                Add(new Include(required, IsOptional: false), includedBy: path);
        }

        AddWithIncludes(part, includes);
        return part;
    }

    /// <summary>Reads the stages of all the parts so far, in their order. Their own parts are not added to those.</summary>
    public List<StageParts> ReadStages()
    {
        var stages = new List<StageParts>();
        foreach (var part in Parts.FindAll(part => part.Json is { MayDeclare: true }))
        {
            foreach (var key in SnapshotJson.FileAt(part.Path).Explain(part.Json!.StageKeys))
                stages.Add(ReadStage(part, key));
        }

        return stages;
    }

    public void Add(Include include, string includedBy)
    {
        var path = store.PathOf(include.Target);
        Budget.CountInclude(path);
        var status = FileStatus.Of(path);
        if (status is null && StandInFor(path, includedBy) is { } standIn)
        {
            Seen.Add(new FileStamp(path, Modified: null));
            Add(include with { Target = standIn }, includedBy);
            Parts.FindLast(part => part.Path == standIn)?.StandsFor = path;
            return;
        }
        if (status is { IsFolder: true } && include.IsOptional)
        {
            // A venv is often called .env.
            Seen.Add(new FileStamp(path, status?.ModifiedNanoseconds));
            return;
        }

        if (status is { IsPipe: true } && !include.IsScript)
        {
            // It is not watched, as each write changes its time.
            if (TakesPipe(path, includedBy))
                Parts.Add(
                    new SnapshotPart(path, [], null)
                    {
                        Kind = PartKind.Pipe,
                        Stage = Stage,
                        IsIncluded = true,
                        Risk = UntrustedFile.RiskOf(status),
                    }
                );
            return;
        }

        var found = include.IsScript
            ? FindScript(include)
            : Find(path, store.PathsOf(include.Target), isSnapshot: !include.IsFile);
        found?.IsIncluded = true;
        found?.SnapshotName = include.IsFile ? null : include.Target;
        var what = include.IsFile ? include.Target : $"the snapshot '{include.Target}'";
        if (found is null && !include.IsOptional)
            throw new FailureException($"{includedBy} includes {what}, which is missing", "Create it, or take the include out.");
    }

    private void AddWithIncludes(SnapshotPart part, List<Include> includes)
    {
        var start = Parts.Count;
        includes.FindAll(include => !include.Overrides).ForEach(include => AddIncludeOf(part, include));
        Parts.Add(part);
        includes.FindAll(include => include.Overrides).ForEach(include => AddIncludeOf(part, include));
        part.Members = Parts[start..];
    }

    private void AddIncludeOf(SnapshotPart holder, Include include)
    {
        if (!include.IsFromStore)
        {
            Add(include, includedBy: holder.Path);
            return;
        }

        Budget.CountInclude(include.Written);
        Parts.Add(
            new SnapshotPart(include.Written, content: [], json: null)
            {
                Kind = PartKind.Store,
                Stage = Stage,
                IsIncluded = true,
                Include = include,
                Holder = holder,
            }
        );
    }

    private StageParts ReadStage(SnapshotPart owner, string key)
    {
        var file = SnapshotJson.FileAt(owner.Path);
        var json = file.Explain(() => owner.Json!.ReadStage(key));
        var includes = file.Explain(json.Includes);
        var section = new SnapshotPart(owner.Path, owner.Content, json) { Risk = owner.Risk, Stage = key };
        var start = Parts.Count;
        Stage = key;
        try
        {
            AddWithIncludes(section, includes);
            return new StageParts(key, owner, json, Parts[start..], Fault: null);
        }
        catch (FailureException fault) when (fault is not TooMuchToSkimException)
        {
            // The review still shows what the stage says.
            return new StageParts(key, owner, json, [section], fault.Message);
        }
        finally
        {
            Parts.RemoveRange(start, Parts.Count - start);
            beingRead.Clear();
            Stage = null;
        }
    }

    private SnapshotPart? FindScript(Include include)
    {
        if (FindUnparsed(include.Target, PartKind.Script) is not { } script)
            return null;

        foreach (var path in include.Watched)
        {
            Budget.CountInclude(path);
            script.Watched[path] = FindUnparsed(path, PartKind.Watched);
        }

        return script;
    }

    private SnapshotPart? FindUnparsed(string path, PartKind kind)
    {
        var status = FileStatus.Of(path);
        Seen.Add(new FileStamp(path, status?.ModifiedNanoseconds));
        if (status is null)
            return null;

        Budget.CountBytes(path, status.Size);
        var (content, risk) = Cache.Read(path, status, TakesRisks);
        var part = new SnapshotPart(path, content, json: null)
        {
            Kind = kind,
            Stage = Stage,
            Status = status,
            Risk = risk,
            IsIncluded = true,
        };
        Opened.Add(part);
        Parts.Add(part);
        return part;
    }

    /// <returns>Null for a file that is no snapshot. JSON that cannot be read counts as one, and is reported as such.</returns>
    private JsonObject? RootOf(JsonFile file, string path, byte[] content, bool isSnapshot)
    {
        if (!isSnapshot && ExchangeReader.Detect(content) != ExchangeReader.Json)
            return null;
        if (MayBeEmpty.Contains(path) && TextFile.IsBlank(content))
            return new JsonObject();

        // A file that the user has named is not on the way of any cd.
        var root = file.ParseRoot(content, beingRead.Count == 0 ? null : () => Budget.CountJsonValue(path));
        var looksLikeOne = root.Find(SnapshotJson.VariablesKey) is JsonObject || root.Find("format") is JsonNumber;
        return isSnapshot || looksLikeOne ? file.Checked(root) : null;
    }
}
