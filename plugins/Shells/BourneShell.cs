using System.Text;

namespace Envprobe.Shells;

/// <summary>What bash, zsh and POSIX sh have in common.</summary>
internal abstract class BourneShell(string name, string whereInRcFile) : Shell
{
    public override ShellCapabilities Capabilities =>
        ShellCapabilities.RawBytes | ShellCapabilities.PromptHook | ShellCapabilities.ExitHook | ShellCapabilities.Completion;

    /// <summary>What gets a statement of a control file past a function of the user's called export or unset.</summary>
    protected virtual string BuiltinPrefix => "builtin ";

    /// <summary>Code that prints their names, one to a line, and succeeds. POSIX has no way to list functions.</summary>
    protected virtual string ListFunctionsAndAliases => ":";

    public override string Hook(HookContext context) => context.Fill(HookTemplate.Read("hook." + name), Quote);

    public override string Unhook() => "if command -v __envprobe_unhook >/dev/null; then __envprobe_unhook; fi";

    public override string SetVariable(string name, string value) => $"export {name}={Quote(value)}";

    public override string UnsetVariable(string name) => "unset -v " + name;

    public override string SetPosition(int position) => "__envprobe_position=" + position.ToString();

    public override string StartupLine(HookContext context) =>
        $"eval \"$({Quote(context.Executable)} config hook {context.Kind})\"  # {whereInRcFile}";

    public override string Control(IReadOnlyList<Change> changes, int position, bool unhook)
    {
        var code = new StringBuilder();
        foreach (var change in changes)
            code.Append(BuiltinPrefix).Append(Render([change]));
        return code + base.Control([], position, unhook);
    }

    // The trap is for a script that exits, and the last call for one that sets a trap of its own.
    public override IReadOnlyList<string> SourceCommand(
        string script,
        IReadOnlyList<string> arguments,
        string beforeFile,
        string afterFile
    ) =>
        [
            name,
            "-c",
            $$"""
                {{HookTemplate.Read("print-environment.sh")}}
                __envprobe_print_defined() { printf ENVPROBE_DEFINED=; {{ListFunctionsAndAliases}}; printf '\0'; }
                __envprobe_dump() {
                    set -- "$?" "$1"
                    { __envprobe_print_environment && __envprobe_print_defined; } >|"$2"
                    return "$1"
                }
                __envprobe_result() { __envprobe_dump {{Quote(afterFile)}}; }
                __envprobe_dump {{Quote(beforeFile)}}
                trap '__envprobe_result && :' EXIT
                . {{Quote(script)}}
                __envprobe_result
                """,
            name,
            .. arguments,
        ];

    public override void Check(Change change, IReadOnlyDictionary<string, string> environment, string report)
    {
        var problem = Declaration(change.Name, report) switch
        {
            Declared.Special => "is special to",
            Declared.ReadOnly => "is read-only in",
            Declared.NotText => "is not a plain text variable in",
            // The shell would evaluate anything else as arithmetic, which can run commands.
            Declared.Integer when change.After is not null && !IsPlainInteger(change.After) => "can only hold a whole number in",
            _ => null,
        };
        if (problem is not null)
            throw new CapabilityException($"'{change.Name}' {problem} {name}");

        // Exported code is written with no report.
        if (report.Length > 0 && CouldRunAsArithmetic(change.After) && !TellsOf(change.Name, report))
            throw new CapabilityException(
                $"this hook does not tell whether '{change.Name}' is an integer, whose value {name} would run; save the hook again"
            );
    }

    /// <summary>The shell variable that holds an unexported value while a change covers it.</summary>
    protected static string Kept(string name) => "__envprobe_kept_" + name;

    /// <summary>Reads the option letters of bash's <c>declare</c>.</summary>
    protected static Declared FromAttributes(string letters)
    {
        if (letters.Contains('r'))
            return Declared.ReadOnly;
        if (letters.AsSpan().IndexOfAny("aAnluc") >= 0)
            return Declared.NotText;
        return letters.Contains('i') ? Declared.Integer : Declared.Plain;
    }

    protected virtual string Quote(string text) => Quoting.AnsiC(text);

    /// <summary>What the name is to the running shell, going by its manual and by the hook's report.</summary>
    protected abstract Declared Declaration(string name, string report);

    /// <summary>Whether the report is whole, in a known form, and not about other variables alone.</summary>
    protected abstract bool TellsOf(string name, string report);

    /// <summary>The shell would store 022 or +1 in another form.</summary>
    private static bool IsPlainInteger(string value) => int.TryParse(value, out var number) && number.ToString() == value;

    /// <summary>Arithmetic expands what stands in a subscript, as in <c>a[$(command)]</c>.</summary>
    private static bool CouldRunAsArithmetic(string? value) =>
        value is not null && value.Contains('[') && (value.Contains('$') || value.Contains('`'));

    protected enum Declared
    {
        Plain,
        Integer,
        NotText,
        ReadOnly,
        Special,
    }
}
