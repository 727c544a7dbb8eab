using System.Text;

namespace Envprobe;

/// <summary>
/// A kind of shell: its hook, and how changes are written in its language. Each method returns code and does nothing
/// else. docs/hook-protocol.md says what a hook has to do.
/// </summary>
public abstract class Shell
{
    /// <summary>A few words for lists of shells.</summary>
    public virtual string Description => "";

    /// <summary>For the help: the shortcuts that this shell would read as its own syntax, such as "{ and }".</summary>
    public virtual string ShortcutsToQuote => "";

    /// <summary>What the shell and its hook can do.</summary>
    public abstract ShellCapabilities Capabilities { get; }

    /// <summary>The code that attaches Envprobe. It must still work when saved to a file and sourced by a later shell.</summary>
    public abstract string Hook(HookContext context);

    /// <summary>
    /// For <c>config hook --scripts</c>: code that also follows projects in a shell with no prompt. Null if this shell has none.
    /// </summary>
    public virtual string? HookForScripts(HookContext context) => null;

    /// <summary>The code that detaches Envprobe and removes the shell's folder. It must be harmless when run twice.</summary>
    public abstract string Unhook();

    /// <summary>One statement that exports a variable with exactly this value.</summary>
    public abstract string SetVariable(string name, string value);

    /// <summary>One statement that undefines a variable.</summary>
    public abstract string UnsetVariable(string name);

    /// <summary>
    /// One statement that stores how many changes the shell has applied, where the hook finds it and no child does.
    /// </summary>
    public abstract string SetPosition(int position);

    /// <summary>What users put in their start-up file, and the name of that file in a comment.</summary>
    /// <param name="context">Gives the kind and the executable.</param>
    public virtual string StartupLine(HookContext context) => $"{Quoting.Posix(context.Executable)} config hook {context.Kind}";

    /// <summary>Refuses a change that this shell would reject or alter. Called before any code is written.</summary>
    /// <param name="change">Its name is already known to be a portable identifier.</param>
    /// <param name="environment">The variables so far, with the earlier changes of the same command.</param>
    /// <param name="report">What the hook wrote to the file <c>report</c> just before this command; often empty.</param>
    /// <exception cref="CapabilityException">The shell cannot hold the name or the value.</exception>
    public virtual void Check(Change change, IReadOnlyDictionary<string, string> environment, string report) { }

    /// <summary>
    /// Whether the shell has a value for a variable that is not in its environment. Envprobe cannot see that value, and so
    /// refuses to edit it as a list.
    /// </summary>
    /// <param name="name">The variable.</param>
    /// <param name="report">As for <see cref="Check"/>.</param>
    public virtual bool HasUnexported(string name, string report) => false;

    /// <summary>
    /// Code that puts the value of an unexported variable aside, inside the shell, before a change exports another one.
    /// Null if the shell has no such variable. Where the report does not tell, the code has to look. It goes in front of
    /// <see cref="Control"/>.
    /// </summary>
    /// <param name="name">The variable, which is not in the environment.</param>
    /// <param name="report">As for <see cref="Check"/>.</param>
    public virtual string? KeepUnexported(string name, string report) => null;

    /// <summary>
    /// Code that gives a variable back what <see cref="KeepUnexported"/> put aside, unexported, or else undefines it. With
    /// null it is undefined in the usual way.
    /// </summary>
    public virtual string? RestoreUnexported(string name) => null;

    /// <summary>
    /// For <c>ep source</c>: the command line of a child that writes <c>env -0</c> to one file, sources the script, writes
    /// it again to the other, and exits with the script's status. The program is looked up along PATH. Each file may
    /// also have an item <c>ENVPROBE_DEFINED</c>, with the names of the functions and aliases, one to a line.
    /// </summary>
    /// <exception cref="CapabilityException">This shell's scripts cannot be sourced.</exception>
    public virtual IReadOnlyList<string> SourceCommand(
        string script,
        IReadOnlyList<string> arguments,
        string beforeFile,
        string afterFile
    ) => throw new CapabilityException("scripts for this kind of shell cannot be sourced");

    /// <summary>
    /// For <c>ep why --rc</c>: the command line of an interactive shell that reads the user's rc files, notes what they do to
    /// one variable, and exits. It gets a terminal of its own, and must leave no history. This may write to the trace's folder.
    /// </summary>
    /// <exception cref="CapabilityException">This shell cannot be traced.</exception>
    public virtual IReadOnlyList<string> RcTraceCommand(RcTrace trace) =>
        throw new CapabilityException("the rc files of this kind of shell cannot be traced");

    /// <summary>The values that the variable has had in that shell, the first one first.</summary>
    /// <exception cref="CapabilityException">The trace is not whole.</exception>
    public virtual IReadOnlyList<RcValue> ReadRcTrace(RcTrace trace) =>
        throw new CapabilityException("the rc files of this kind of shell cannot be traced");

    /// <summary>The content of a control file. Override this for a shell that takes its changes as data.</summary>
    /// <param name="changes">What to apply.</param>
    /// <param name="position">The position that the shell has reached afterwards.</param>
    /// <param name="unhook">Whether to detach afterwards.</param>
    public virtual string Control(IReadOnlyList<Change> changes, int position, bool unhook)
    {
        var code = Render(changes) + SetPosition(position) + "\n";
        return unhook ? code + Unhook() + "\n" : code;
    }

    /// <summary>The statements for some changes, one to a line.</summary>
    public string Render(IReadOnlyList<Change> changes)
    {
        var code = new StringBuilder();
        foreach (var change in changes)
        {
            var statement = change.After is null ? UnsetVariable(change.Name) : SetVariable(change.Name, change.After);
            code.Append(statement).Append('\n');
        }
        return code.ToString();
    }
}
