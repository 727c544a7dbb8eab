using System.Text;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.HookProtocol;

/// <summary>
/// Gets changes to a shell. Each changing command adds one entry to a log, and the newest entry's number is the head.
/// A shell knows its position, which is how many entries it has applied. At position n it sources <c>control.n</c>,
/// which takes it to the head. A subshell has its own copy of n, so it and its parent each apply a change once, with no
/// lock on their side. All methods expect the folder to be locked.
/// </summary>
/// <example>
/// In <c>ep A=1 | cat</c>, a subshell at 0 logs entry 1, sources control.0 and exits. The shell is still at 0. At its
/// prompt it sees control.0 and calls Envprobe, which writes that file anew for the shell's own values.
/// </example>
internal sealed class Delivery(HookCall call, CurrentVariables variables, Func<Shell> shell, Func<ShellRules> rules)
{
    private readonly HookFiles files = new(call.Folder);

    /// <summary>
    /// The caller's environment with the changes it has yet to apply. What it has done to a list since is kept.
    /// </summary>
    public Dictionary<string, string> CaughtUp(ChangeLog log)
    {
        var environment = new Dictionary<string, string>(variables.Environment);
        foreach (var entry in log.Entries.FindAll(IsPending))
        {
            foreach (var change in entry.Changes)
            {
                var present = environment.GetValueOrDefault(change.Name);
                environment.Assign(change.Name, Rebasing.Rebase(change, present, variables.TypeOf));
            }
        }
        return environment;
    }

    /// <summary>The code for all that the caller has yet to apply.</summary>
    /// <param name="render">Writes the changes. What puts unexported values aside, or gives them back, goes before that.</param>
    public string PendingCode(ChangeLog log, Func<IReadOnlyList<Change>, string> render)
    {
        var code = new StringBuilder();
        var plainChanges = new List<Change>();
        var uncovered = UncoveredIn(log);
        foreach (var change in Environments.Compare(variables.Environment, CaughtUp(log)))
        {
            if (change.Before is null && rules().KeepUnexported(change.Name) is { } keep)
                code.Append(keep).Append('\n');

            var isUncovered = change.After is null && uncovered.Contains(change.Name);
            if (isUncovered && shell().RestoreUnexported(change.Name) is { } restore)
                code.Append(restore).Append('\n');
            else
                plainChanges.Add(change);
        }
        return code.Append(render(plainChanges)).ToString();
    }

    /// <summary>Brings the caller's control file up to date. A caller at the head has none.</summary>
    public void Refresh(ChangeLog log)
    {
        if (call.Position >= log.Head)
        {
            files.DeleteControl(call.Position);
            return;
        }
        var code = PendingCode(log, changes => shell().Control(changes, log.Head, log.Detached));
        files.WriteControl(call.Position, code);
    }

    /// <summary>Logs the changes, writes the caller's control file and has the log stored, or does none of it.</summary>
    public void Publish(
        ChangeLog log,
        IReadOnlyList<Change> changes,
        IReadOnlyList<string> uncovered,
        Action store,
        Func<ChangeLog> readStored
    )
    {
        ForgetWhatTheShellHasApplied(log);

        // The caller is ahead of the log if the folder has vanished and been made again.
        var previousHead = Math.Max(log.Head, call.Position);
        log.Head = previousHead + 1;
        log.Entries.Add(new LogEntry(log.Head, changes, uncovered));
        try
        {
            if (previousHead != call.Position)
                WriteReminder(previousHead);
            Refresh(log);
            store();
        }
        catch (FailureException)
        {
            // The control file may already hold the new changes, and must go back to what the stored log says.
            files.DeleteControl(call.Position);
            Refresh(readStored());
            throw;
        }
    }

    /// <summary>Empties the entries that the caller has yet to apply. They stay in the log, as positions count them.</summary>
    public void DropPending(ChangeLog log)
    {
        for (var index = 0; index < log.Entries.Count; index++)
        {
            if (IsPending(log.Entries[index]))
                log.Entries[index] = log.Entries[index] with { Changes = [] };
        }
    }

    /// <summary>The variables whose last change gives them their unexported values back.</summary>
    private static HashSet<string> UncoveredIn(ChangeLog log)
    {
        var names = new HashSet<string>();
        foreach (var entry in log.Entries)
        {
            var changed = entry.Changes.Select(change => change.Name).ToHashSet();
            names.ExceptWith(changed);
            names.UnionWith(entry.Uncovered.Where(changed.Contains));
        }

        return names;
    }

    private bool IsPending(LogEntry entry) => entry.Position > call.Position;

    /// <summary>
    /// The caller may be a background job that fell behind, while the shell looks only for the file of its own position.
    /// This one changes nothing. It is there to make the shell call, and that call writes the real one.
    /// </summary>
    private void WriteReminder(int position) => files.WriteControl(position, shell().Control([], position, unhook: false));

    private void ForgetWhatTheShellHasApplied(ChangeLog log)
    {
        var applied = call.AppliedByShell;
        // Entry n was delivered by the file of the position before it.
        foreach (var entry in log.Entries.FindAll(entry => entry.Position <= applied))
            files.DeleteControl(entry.Position - 1);
        log.Entries.RemoveAll(entry => entry.Position <= applied);
    }
}
