using Envprobe.Host.Platform;

namespace Envprobe.Host.HookProtocol;

/// <summary>What the hook tells Envprobe with each call. It exports none of this, so no child of the shell inherits it.</summary>
/// <param name="Position">How many changes the calling shell or subshell has applied.</param>
/// <param name="Settled">How many the shell itself has applied, if its hook says so.</param>
/// <param name="Report">What stands for the file <c>report</c> in this call, if anything does.</param>
internal sealed record HookCall(string Kind, string Folder, int Position, int? Settled, string? Report)
{
    /// <summary>From this level on, a hook applies the start-up snapshots.</summary>
    public const int StartupLevel = 2;

    /// <summary>From this level on, a hook follows projects.</summary>
    public const int ProjectLevel = 3;

    /// <summary>
    /// From this level on, a hook also notices the projects of a worktree's main checkout, and those that <c>$PWD</c> goes
    /// through. Its shell gets a command's catch-up with the folder, and inherited layers on top of its rc file.
    /// </summary>
    public const int WorkingTreeLevel = 4;

    /// <summary>How much of the hook protocol the hook knows.</summary>
    public int Level { get; private init; }

    /// <summary>From a shell that does not keep PWD up to date: its folder, as the user has spelled it.</summary>
    public string? WorkingFolder { get; private init; }

    public string CommandToSaveHook => $"envprobe config hook {Kind} > FILE";

    /// <summary>The PID of the hooked shell, which the name of its folder has.</summary>
    public string ShellProcess => Path.GetFileName(Folder).Split('.') is [_, var number, _] ? number : "";

    /// <summary>False in a subshell, which may be in another folder than the shell.</summary>
    public bool IsFromShellItself => ShellProcess == Libc.ParentProcess().ToString();

    /// <summary>Takes the call out of the environment; null if Envprobe was started without the hook.</summary>
    public static HookCall? Take(Dictionary<string, string> environment)
    {
        environment.Remove("ENVPROBE_HOOK_KIND", out var kind);
        environment.Remove("ENVPROBE_HOOK_FOLDER", out var folder);
        environment.Remove("ENVPROBE_HOOK_POSITION", out var position);
        environment.Remove("ENVPROBE_HOOK_SETTLED", out var settled);
        environment.Remove("ENVPROBE_HOOK_REPORT", out var report);
        environment.Remove("ENVPROBE_HOOK_LEVEL", out var level);
        environment.Remove("ENVPROBE_HOOK_PWD", out var workingFolder);
        // Under `set -a` the hook's local variables come along.
        foreach (var name in new List<string>(environment.Keys))
        {
            if (name.StartsWith("__envprobe_", StringComparison.Ordinal))
                environment.Remove(name);
        }
        if (kind is null || folder is null || !folder.StartsWith('/') || !int.TryParse(position, out var applied))
            return null;
        int? settledAt = int.TryParse(settled, out var known) ? known : null;
        return new HookCall(kind, folder, applied, settledAt, report is "" ? null : report)
        {
            Level = int.TryParse(level, out var number) ? number : 1,
            WorkingFolder = workingFolder,
        };
    }

    /// <summary>
    /// How many changes the hooked shell itself is known to have applied. A subshell's position says nothing of that.
    /// </summary>
    public int AppliedByShell => Settled ?? (IsFromShellItself ? Position : 0);
}
