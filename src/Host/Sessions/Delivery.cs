using System.Text;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>
/// Gets logged changes to a shell. A shell at position n sources <c>control.n</c>, which takes it to the head. A
/// subshell has its own copy of n, so it and its parent each apply a change once, with no lock on their side.
/// All methods expect the folder to be locked.
/// </summary>
internal sealed class Delivery(
    HookCall call,
    SessionFolder folder,
    IReadOnlyDictionary<string, string> callerEnvironment,
    VariableResolver variables,
    Func<Shell> shell,
    Func<ShellRules> rules
)
{
    /// <summary>The caller's environment with the changes it has yet to apply. What it has done to a list since is kept.</summary>
    public Dictionary<string, string> CaughtUp(SessionState state)
    {
        var environment = new Dictionary<string, string>(callerEnvironment);
        foreach (var entry in state.Log)
        {
            if (entry.Position <= call.Position)
                continue;
            foreach (var change in entry.Changes)
                environment.Assign(change.Name, Rebasing.Rebase(change, environment.GetValueOrDefault(change.Name), TypeOf));
        }
        return environment;
    }

    /// <summary>The code for all that the caller has yet to apply.</summary>
    /// <param name="state">The shell's state.</param>
    /// <param name="render">Writes the changes. What puts unexported values aside, or gives them back, goes before that.</param>
    public string PendingCode(SessionState state, Func<IReadOnlyList<Change>, string> render)
    {
        var code = new StringBuilder();
        var plainChanges = new List<Change>();
        foreach (var change in Environments.Compare(callerEnvironment, CaughtUp(state)))
        {
            if (change.Before is null && rules().KeepUnexported(change.Name) is { } keep)
                code.Append(keep).Append('\n');

            if (change.After is null && IsUncovered(state, change.Name) && shell().RestoreUnexported(change.Name) is { } restore)
                code.Append(restore).Append('\n');
            else
                plainChanges.Add(change);
        }
        return code.Append(render(plainChanges)).ToString();
    }

    /// <summary>Brings the caller's control file up to date.</summary>
    public void Refresh(SessionState state)
    {
        if (state.Head > call.Position)
            folder.WriteControl(call.Position, PendingCode(state, changes => shell().Control(changes, state.Head, state.Detached)));
        else
            folder.DeleteControl(call.Position);
    }

    /// <summary>Logs the changes, stores the state and writes the caller's control file, or does none of it.</summary>
    public void Publish(SessionState state, IReadOnlyList<Change> changes, IReadOnlyList<string> uncovered)
    {
        Forget(state, call.AppliedByShell(Libc.ParentProcess()));
        var previous = Math.Max(state.Head, call.Position);
        state.Head = previous + 1;
        state.Log.Add(new LogEntry(state.Head, changes, uncovered));
        try
        {
            // The caller may be a background job that fell behind, and the shell looks for its own position only.
            if (previous != call.Position)
                folder.WriteControl(previous, shell().Control([], previous, unhook: false));
            Refresh(state);
            folder.WriteState(state);
        }
        catch (FailureException)
        {
            folder.DeleteControl(call.Position);
            Refresh(folder.ReadState());
            throw;
        }
    }

    public void DropPending(SessionState state)
    {
        for (var index = 0; index < state.Log.Count; index++)
        {
            if (state.Log[index].Position > call.Position)
                state.Log[index] = state.Log[index] with { Changes = [] };
        }
    }

    private static bool IsUncovered(SessionState state, string name)
    {
        var lastEntry = state.Log.FindLast(entry => entry.Changes.Any(change => change.Name == name));
        return lastEntry is not null && lastEntry.Uncovered.Contains(name);
    }

    private void Forget(SessionState state, int upTo)
    {
        foreach (var applied in state.Log.FindAll(entry => entry.Position <= upTo))
            folder.DeleteControl(applied.Position - 1);
        state.Log.RemoveAll(entry => entry.Position <= upTo);
    }

    private VariableType TypeOf(string name) => variables.Resolve(name, callerEnvironment).Type;
}
