namespace Envprobe.Host.Plugins;

/// <summary>A shell whose failure ends the command before any code is written.</summary>
internal sealed class GuardedShell(Shell inner, Guard guard) : Shell
{
    public override string Description { get; } = inner.Description ?? "";

    public override string ShortcutsToQuote { get; } = inner.ShortcutsToQuote ?? "";

    public override ShellCapabilities Capabilities { get; } = inner.Capabilities;

    public override string Hook(HookContext context) => Call(() => inner.Hook(context));

    public override string? HookForScripts(HookContext context) => CallOptional(() => inner.HookForScripts(context));

    public override string Unhook() => Call(inner.Unhook);

    public override string SetVariable(string name, string value) => Call(() => inner.SetVariable(name, value));

    public override string UnsetVariable(string name) => Call(() => inner.UnsetVariable(name));

    public override string SetPosition(int position) => Call(() => inner.SetPosition(position));

    public override string StartupLine(HookContext context) => Call(() => inner.StartupLine(context));

    public override string Control(IReadOnlyList<Change> changes, int position, bool unhook) =>
        Call(() => inner.Control(changes, position, unhook));

    public override IReadOnlyList<string> SourceCommand(
        string script,
        IReadOnlyList<string> arguments,
        string beforeFile,
        string afterFile
    ) => Call(() => inner.SourceCommand(script, arguments, beforeFile, afterFile).ToList());

    public override IReadOnlyList<string> RcTraceCommand(RcTrace trace) => Call(() => inner.RcTraceCommand(trace).ToList());

    public override IReadOnlyList<RcValue> ReadRcTrace(RcTrace trace) => Call(() => inner.ReadRcTrace(trace).ToList());

    public override bool HasUnexported(string name, string report) => (bool)Call<object>(() => inner.HasUnexported(name, report));

    public override string? KeepUnexported(string name, string report) => CallOptional(() => inner.KeepUnexported(name, report));

    public override string? RestoreUnexported(string name) => CallOptional(() => inner.RestoreUnexported(name));

    public override void Check(Change change, IReadOnlyDictionary<string, string> environment, string report) =>
        Call(() =>
        {
            inner.Check(change, environment, report);
            return change;
        });

    private string? CallOptional(Func<string?> call)
    {
        var code = Call(() => call() ?? "");
        return code.Length == 0 ? null : code;
    }

    /// <summary>A refusal is an answer, not a fault.</summary>
    private T Call<T>(Func<T> call)
        where T : class
    {
        var answer = guard.Require<object>(() =>
        {
            try
            {
                return call();
            }
            catch (CapabilityException refusal)
            {
                return refusal;
            }
        });
        if (answer is CapabilityException refused)
            throw refused;
        return (T)answer;
    }
}
