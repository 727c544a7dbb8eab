using Envprobe.Host.Layers;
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

    public string Kind => call.Kind;

    /// <summary>Whether files have to be written before the command itself: a lost baseline, or a pending control file.</summary>
    public bool NeedsRepair => Folder.HasControl(call.Position) || !Folder.HasBaseline;

    public ShellRules Rules =>
        field ??= new ShellRules(call.Kind, shell(), call.Report ?? Folder.ReadReport(), callerEnvironment);

    /// <summary>The state before this command.</summary>
    public SessionState EarlierState => field ??= ReadWithInheritance();

    public bool WasEditedAsList(string name) => EarlierState.EditedLists.Contains(name);

    public bool WasNamed(string name) => EarlierState.Named.Contains(name);

    /// <summary>The environment when the shell was hooked.</summary>
    public Dictionary<string, string> ReadFirstBaseline() => Folder.ReadBaseline(new SessionState());

    public IReadOnlyList<Layer> ReadLayers() => EarlierState.Layers;

    /// <summary>Says so if the hook is too old for a feature.</summary>
    /// <param name="level">The level of the hook protocol that brought the feature.</param>
    /// <param name="lack">What the hook does not do.</param>
    /// <param name="terminal">Gets the warning.</param>
    public void WarnIfHookIsBelow(int level, string lack, Terminal terminal)
    {
        if (call.Level < level)
            terminal.Warn(
                $"This shell's hook {lack}. If it is a saved one, save it again: envprobe config hook {call.Kind} > FILE"
            );
    }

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
    public Transaction Begin() => new(Folder, delivery, () => Rules, new CurrentVariables(variables, callerEnvironment));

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

    private SessionState ReadWithInheritance()
    {
        var state = Folder.ReadState();
        state.InheritLayers(callerEnvironment);
        return state;
    }
}
