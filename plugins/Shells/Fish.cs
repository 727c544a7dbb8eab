using System.Text;

namespace Envprobe.Shells;

internal sealed class Fish : Shell
{
    private static readonly string[] SpecialNames =
    [
        "FISH_VERSION", "PWD", "SHLVL", "argv", "fish_kill_signal", "fish_killring", "fish_pid", "fish_user_paths", "history",
        "hostname", "pipestatus", "status", "status_generation", "umask", "version",
    ];

    public override string Description => "The friendly interactive shell.";

    public override string ShortcutsToQuote => "{ and }, and ?NAME before fish 4";

    public override ShellCapabilities Capabilities =>
        ShellCapabilities.RawBytes | ShellCapabilities.PromptHook | ShellCapabilities.ExitHook | ShellCapabilities.Completion;

    public override string Hook(HookContext context) => context.Fill(HookTemplate.Read("hook.fish"), Quote);

    public override string HookForScripts(HookContext context) => context.Fill(HookTemplate.Read("scripts.fish"), Quote);

    public override string Unhook() => "functions -q __envprobe_unhook; and __envprobe_unhook";

    public override string SetVariable(string name, string value) => $"set -gx {name} {Quote(value)}";

    public override string UnsetVariable(string name) => "set -eg " + name;

    public override string SetPosition(int position) => "set -g __envprobe_position " + position.ToString();

    public override string StartupLine(HookContext context) =>
        $"{Quote(context.Executable)} config hook {context.Kind} | source  # in ~/.config/fish/config.fish";

    public override IReadOnlyList<string> SourceCommand(
        string script,
        IReadOnlyList<string> arguments,
        string beforeFile,
        string afterFile
    ) =>
        [
            "fish",
            "--no-config",
            "-c",
            $"""
                {HookTemplate.Read("print-environment.fish")}
                function __envprobe_dump
                    __envprobe_print_environment; and printf 'ENVPROBE_DEFINED=%s\0' (functions --names | string collect)
                end
                __envprobe_dump >{Quote(beforeFile)}
                source {Quote(script)} $argv
                set __envprobe_status $status
                __envprobe_dump >{Quote(afterFile)}
                exit $__envprobe_status
                """,
            "--",
            .. arguments,
        ];

    public override IReadOnlyList<string> RcTraceCommand(RcTrace trace) => new FishTrace(trace, Quote).Command();

    public override IReadOnlyList<RcValue> ReadRcTrace(RcTrace trace) => new FishTrace(trace, Quote).Read();

    public override bool HasUnexported(string name, string report) => HasLine(report, "unexported " + name);

    // A universal variable needs no copy: it shows again once the global one that covers it is erased.
    public override string? KeepUnexported(string name, string report) =>
        report.Length == 0 || HasUnexported(name, report) ? $"set -qg {name}; and set -g __envprobe_kept_{name} ${name}" : null;

    public override string RestoreUnexported(string name) =>
        $"if set -q __envprobe_kept_{name}; set -gu {name} $__envprobe_kept_{name}; set -eg __envprobe_kept_{name}; "
        + $"else; set -eg {name}; end";

    /// <summary>The report names the exported universal variables.</summary>
    public override void Check(Change change, IReadOnlyDictionary<string, string> environment, string report)
    {
        if (Array.IndexOf(SpecialNames, change.Name) >= 0)
            throw new CapabilityException($"'{change.Name}' is special to fish");
        if (change is { Name: "PATH" or "CDPATH", After: { } path } && Array.IndexOf(path.Split(':'), "") >= 0)
            throw new CapabilityException($"fish would turn the empty entry of {change.Name} into '.'");
        if (change.After is null && HasLine(report, change.Name))
            throw new CapabilityException($"'{change.Name}' is a universal variable, which fish cannot undefine for one shell");
    }

    private static bool HasLine(string report, string line) => Array.IndexOf(report.Split('\n'), line) >= 0;

    private static string Quote(string text)
    {
        // A bare %self would be the shell's PID.
        if (!text.StartsWith('%') && Quoting.Posix(text) == text)
            return text;
        if (RawText.IsUnicode(text) && !text.Any(NeedsByteEscapes))
            return "'" + text.Replace(@"\", @"\\").Replace("'", @"\'") + "'";

        var word = new StringBuilder();
        foreach (var code in RawText.Encode(text))
        {
            if (char.IsAsciiLetterOrDigit((char)code) || code == '/')
                word.Append((char)code);
            else
                word.Append(@"\X").Append(code.ToString("x2"));
        }
        return word.ToString();
    }

    // fish keeps markers of its own among the private-use characters.
    private static bool NeedsByteEscapes(char character) => char.IsControl(character) || character >= '\uE000';
}
