namespace Envprobe.Host.Snapshots;

/// <summary>What one file says of one stage, after what it includes for that.</summary>
/// <param name="Key">The stage's name, or the key of a plain file.</param>
/// <param name="File">The file that has the stage.</param>
/// <param name="Fault">Why its includes cannot be read. That keeps only this stage from applying.</param>
internal sealed record StageParts(string Key, SnapshotPart File, SnapshotJson Json, List<SnapshotPart> Parts, string? Fault);
