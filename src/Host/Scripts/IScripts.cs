using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Scripts;

/// <summary>Runs the scripts that projects include.</summary>
internal interface IScripts
{
    ScriptResult Run(ScriptCall call);
}

/// <summary>Leave to run a definition's scripts, which the user has approved or asked for.</summary>
/// <param name="OuterFolders">Those of the projects that have applied before this one.</param>
/// <param name="OuterVariables">The variables that these give.</param>
/// <param name="IsForced">Whether a script has to do its work anew, whatever is kept.</param>
internal sealed record ScriptPermit(List<string> OuterFolders, List<string> OuterVariables, bool IsForced)
{
    public static ScriptPermit ForOneFile => new([], [], IsForced: false);
}

/// <param name="Script">With the bytes that were approved.</param>
internal sealed record ScriptCall(SnapshotPart Script, string Folder, CurrentVariables Variables, ScriptPermit Permit);

/// <param name="Changes">What a script has done to its environment.</param>
/// <param name="Watches">The files that it has asked to run again for, as with direnv's <c>watch_file</c>.</param>
internal sealed record ScriptResult(List<Change> Changes, List<FileStamp> Watches);
