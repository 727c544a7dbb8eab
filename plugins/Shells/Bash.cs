namespace Envprobe.Shells;

internal sealed class Bash() : BourneShell("bash", OperatingSystem.IsMacOS() ? "in ~/.bash_profile" : "in ~/.bashrc")
{
    private static readonly string[] SpecialNames =
    [
        "BASHOPTS", "BASHPID", "BASH_ARGV0", "BASH_COMMAND", "BASH_MONOSECONDS", "BASH_SUBSHELL", "BASH_XTRACEFD",
        "EPOCHREALTIME", "EPOCHSECONDS", "EUID", "FUNCNAME", "FUNCNEST", "GROUPS", "HISTCMD", "LINENO", "PIPESTATUS", "PPID",
        "RANDOM", "SECONDS", "SHELLOPTS", "SRANDOM", "UID",
    ];

    private BashReport? lastReport;

    public override string Description => "GNU Bash.";

    public override string ShortcutsToQuote => "!NAME, and ?NAME if a file could match";

    protected override string ListFunctionsAndAliases => "builtin compgen -A function -a || :";

    public override string Hook(HookContext context)
    {
        var completion = context.Fill(HookTemplate.Read("complete.bash"), Quote);
        return WithSharedPart(base.Hook(context)).Replace("eval @COMPLETION@\n", $"eval {Quoting.Posix(completion)}\n");
    }

    public override string HookForScripts(HookContext context) =>
        WithSharedPart(context.Fill(HookTemplate.Read("scripts.bash"), Quote));

    // Few shells ever need it, so the hook does not carry it.
    public override string Unhook() => HookTemplate.Read("unhook.bash") + base.Unhook();

    public override IReadOnlyList<string> RcTraceCommand(RcTrace trace) => new BashTrace(trace).Command();

    public override IReadOnlyList<RcValue> ReadRcTrace(RcTrace trace) => new BashTrace(trace).Read();

    public override bool HasUnexported(string name, string report)
    {
        if (!TellsOf(name, report))
            return report.Contains($"\n{name}=", StringComparison.Ordinal);
        return Parse(report).IsNonEmpty(name);
    }

    // Under `set -a` the copy would be exported.
    public override string? KeepUnexported(string name, string report)
    {
        var keep = $"{Kept(name)}=${{{name}-}}; builtin export -n {Kept(name)}";
        if (Parse(report).IsSet(name))
            return keep;
        return TellsOf(name, report) ? null : $"[[ -z ${{{name}+set}} ]] || {{ {keep}; }}";
    }

    public override string RestoreUnexported(string name) =>
        $"if [[ -n ${{{Kept(name)}+set}} ]]; then {name}=${Kept(name)}; builtin export -n {name}; builtin unset -v {Kept(name)}; "
        + $"else builtin unset -v {name}; fi";

    protected override bool TellsOf(string name, string report) => Parse(report).TellsOf(name);

    protected override Declared Declaration(string name, string report)
    {
        if (Array.IndexOf(SpecialNames, name) >= 0)
            return Declared.Special;
        var declared = FromAttributes(Parse(report).AttributesOf(name));
        if (declared == Declared.Plain && name is "MAILCHECK" or "OPTIND")
            return Declared.Integer;
        return declared;
    }

    private static string WithSharedPart(string hook) => hook.Replace("# @SHARED@\n", HookTemplate.Read("shared.bash"));

    private BashReport Parse(string report)
    {
        if (lastReport?.Text != report)
            lastReport = new BashReport(report);
        return lastReport;
    }
}
