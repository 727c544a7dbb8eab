using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Scripts;

/// <summary>Notices when a script or one of its watched files changes after it was approved, as by a git checkout.</summary>
internal sealed class ApprovedFiles(SnapshotPart script)
{
    private readonly Dictionary<string, FileStatus> rewritten = [];

    /// <summary>Fails unless each is still the file that was approved, with the same bytes.</summary>
    /// <returns>One that has been written to since the last check; null if none has.</returns>
    public string? Check()
    {
        string? written = null;
        foreach (var (path, approved) in script.Watched.Append(new(script.Path, script)))
        {
            var (earlier, now) = (rewritten.GetValueOrDefault(path) ?? approved?.Status, FileStatus.Of(path));
            if (now is null ? earlier is null : now.IsUnchangedSince(earlier))
                continue;

            var isSameFile = now is not null && now.Identity == earlier?.Identity && approved!.Risk is null;
            if (!isSameFile || !UntrustedFile.Read(path, now!).Bytes.AsSpan().SequenceEqual(approved!.Content))
                throw Changed(path);
            rewritten[path] = now!;
            written = path;
        }

        return written;
    }

    public FailureException Changed(string path) =>
        new($"{path} changed while {Path.GetFileName(script.Path)} was being run", "Nothing was applied. Try again.");
}
