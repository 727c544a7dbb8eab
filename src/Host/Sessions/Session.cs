using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>The hooked shell that called Envprobe.</summary>
internal sealed class Session
{
    private readonly HookCall call;
    private readonly IReadOnlyDictionary<string, string> callerEnvironment;
    private readonly VariableResolver variables;
    private readonly Func<Shell> shell;
    private readonly Delivery delivery;

    public Session(
        HookCall call,
        IReadOnlyDictionary<string, string> callerEnvironment,
        VariableResolver variables,
        Func<Shell> shell
    )
    {
        this.call = call;
        this.callerEnvironment = callerEnvironment;
        this.variables = variables;
        this.shell = shell;
        Folder = new SessionFolder(call.Folder);
        delivery = new Delivery(call, Folder, callerEnvironment, variables, shell, () => Rules);
    }

    public SessionFolder Folder { get; }

    /// <summary>Whether files have to be written before the command itself: a lost baseline, or a pending control file.</summary>
    public bool NeedsRepair => Folder.HasControl(call.Position) || !Folder.HasBaseline;

    public ShellRules Rules =>
        field ??= new ShellRules(call.Kind, shell(), call.Report ?? Folder.ReadReport(), callerEnvironment);

    private SessionState EarlierState => field ??= Folder.ReadState();

    public bool WasEditedAsList(string name) => EarlierState.EditedLists.Contains(name);

    public bool WasNamed(string name) => EarlierState.Named.Contains(name);

    public List<string> LoadedSnapshots() => [.. Folder.ReadState().Loads.Select(load => load.Name).Distinct()];

    /// <summary>Readies what a pipeline or subshell has changed for the hook to apply.</summary>
    /// <returns>The environment that the shell will have then.</returns>
    public IReadOnlyDictionary<string, string> CatchUp()
    {
        if (!Folder.HasControl(call.Position))
            return callerEnvironment;
        using var held = Folder.Lock();
        var state = Folder.ReadState();
        delivery.Refresh(state);
        return delivery.CaughtUp(state);
    }

    public void RestoreLostBaseline(Terminal terminal)
    {
        if (Folder.HasBaseline)
            return;
        using (Folder.Lock())
        {
            var state = Folder.ReadState();
            state.BaselineMoves = new();
            Folder.WriteState(state);
            Folder.WriteBaseline(callerEnvironment);
        }
        terminal.Warn("This shell's files had vanished, so its baseline was lost. Changes count from now.");
    }

    /// <summary>Locks the session until the transaction is disposed. Ask the user, and read any input, before this.</summary>
    public Transaction Begin() => new(Folder, delivery, () => Rules, name => variables.Stack.GetTraits(name).IsHidden);

    /// <summary>Takes what is pending away from the hook.</summary>
    /// <returns>The code that applies it.</returns>
    public string Consume(bool detach)
    {
        using var held = Folder.Lock();
        var state = Folder.ReadState();
        var code = delivery.PendingCode(state, shell().Render);
        delivery.DropPending(state);
        state.Detached |= detach;
        delivery.Publish(state, changes: [], uncovered: []);
        return detach ? code + shell().Unhook() + "\n" : code;
    }
}
