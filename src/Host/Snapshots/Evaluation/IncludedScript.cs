using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>A script that has yet to run, at its place among a definition's statements.</summary>
/// <param name="File">The script.</param>
/// <param name="Folder">Where it runs.</param>
/// <param name="Position">How many statements come before it.</param>
internal sealed record IncludedScript(SnapshotPart File, string Folder, int Position);

/// <summary>Gives what a script does. Only a caller that may run it has one of these.</summary>
/// <param name="script">The script.</param>
/// <param name="given">What the statements that it sees come to.</param>
/// <param name="environment">The environment with those.</param>
internal delegate List<VariablePatch> RunScript(
    IncludedScript script,
    List<VariablePatch> given,
    Dictionary<string, string> environment
);
