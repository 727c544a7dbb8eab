namespace Envprobe.Shells;

internal sealed class Zsh() : BourneShell("zsh", "in ~/.zshrc")
{
    /// <summary>Assigning these switches user, runs stty, renames commands or is cut short.</summary>
    private static readonly string[] SpecialNames =
    [
        "ARGV0", "EGID", "ERRNO", "EUID", "FUNCNEST", "GID", "HISTCHARS", "KEYBOARD_HACK", "RANDOM", "SECONDS", "STTY",
        "TRY_BLOCK_ERROR", "TRY_BLOCK_INTERRUPT", "UID", "USERNAME", "histchars",
    ];

    // The next three are what every zsh has. Exported code is written with no report, and goes by them alone.
    private static readonly string[] ReadOnlyNames = ["ARGC", "HISTCMD", "LINENO", "PPID", "TTYIDLE", "ZSH_SUBSHELL", "status"];

    private static readonly string[] ArrayNames =
    [
        "argv", "cdpath", "fignore", "fpath", "mailpath", "manpath", "module_path", "path", "psvar",
    ];

    private static readonly string[] IntegerNames =
    [
        "COLUMNS", "HISTSIZE", "KEYTIMEOUT", "LINES", "LISTMAX", "LOGCHECK", "MAILCHECK", "OPTIND", "SAVEHIST", "SHLVL",
        "ZLE_RPROMPT_INDENT",
    ];

    public override string Description => "The Z shell.";

    public override string ShortcutsToQuote => "!NAME, ?NAME and }, and ^NAME under extended_glob";

    protected override string ListFunctionsAndAliases => """builtin print -rl -- "${(@k)functions}" "${(@k)aliases}" || :""";

    public override string HookForScripts(HookContext context) => context.Fill(HookTemplate.Read("scripts.zsh"), Quote);

    public override IReadOnlyList<string> RcTraceCommand(RcTrace trace) => new ZshTrace(trace).Command();

    public override IReadOnlyList<RcValue> ReadRcTrace(RcTrace trace) => new ZshTrace(trace).Read();

    public override bool HasUnexported(string name, string report) => new ZshReport(report).Has(ZshReport.Line.Unexported, name);

    public override string? KeepUnexported(string name, string report)
    {
        var listed = new ZshReport(report);
        var isSet =
            listed.Has(ZshReport.Line.Unexported, name)
            || listed.Has(ZshReport.Line.UnexportedAndEmpty, name)
            || listed.Has(ZshReport.Line.Integer, name);
        var keep = $"builtin typeset -g {Kept(name)}=\"${{{name}-}}\"";
        if (!listed.IsUnderstood)
            return $"((! ${{+{name}}})) || {keep}";
        return isSet ? keep : null;
    }

    public override string RestoreUnexported(string name) =>
        $"if ((${{+{Kept(name)}}})); then builtin typeset -g +x {name}=\"${Kept(name)}\"; builtin unset -v {Kept(name)}; "
        + $"else builtin unset -v {name}; fi";

    // In an assignment, zsh takes a bare =word, also after a colon, for the path of that command.
    protected override string Quote(string text)
    {
        var word = base.Quote(text);
        var isBare = word == text;
        return isBare && text.Contains('=') ? $"'{text}'" : word;
    }

    protected override bool TellsOf(string name, string report) => new ZshReport(report).IsUnderstood;

    protected override Declared Declaration(string name, string report)
    {
        var listed = new ZshReport(report);
        if (Array.IndexOf(SpecialNames, name) >= 0)
            return Declared.Special;
        if (listed.Has(ZshReport.Line.ReadOnly, name) || Array.IndexOf(ReadOnlyNames, name) >= 0)
            return Declared.ReadOnly;
        if (listed.Has(ZshReport.Line.NotText, name) || Array.IndexOf(ArrayNames, name) >= 0)
            return Declared.NotText;
        if (listed.Has(ZshReport.Line.Integer, name) || Array.IndexOf(IntegerNames, name) >= 0)
            return Declared.Integer;
        return Declared.Plain;
    }
}
