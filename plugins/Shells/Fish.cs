using System.Text;

namespace Envprobe.Shells;

internal sealed class Fish : Shell
{
    public override string Description => "The friendly interactive shell.";

    public override ShellCapabilities Capabilities =>
        ShellCapabilities.RawBytes | ShellCapabilities.PromptHook | ShellCapabilities.ExitHook | ShellCapabilities.Completion;

    public override string Hook(HookContext context) =>
        context.Fill(HookTemplate.Read("hook.fish"), Quote).Replace("# @PRINT_ENVIRONMENT@\n", HookTemplate.Read("print-environment.fish"));

    public override string Unhook() => "functions -q __envprobe_unhook; and __envprobe_unhook";

    public override string SetVariable(string name, string value) => $"set -gx {name} {Quote(value)}";

    public override string UnsetVariable(string name) => "set -eg " + name;

    public override string SetPosition(int position) => "set -g __envprobe_position " + position.ToString();

    public override string StartupLine(HookContext context) =>
        $"{Quote(context.Executable)} config hook {context.Kind} | source  # at the end of ~/.config/fish/config.fish";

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
                __envprobe_print_environment >{Quote(beforeFile)}
                source {Quote(script)} $argv
                set __envprobe_status $status
                __envprobe_print_environment >{Quote(afterFile)}
                exit $__envprobe_status
                """,
            "--",
            .. arguments,
        ];

    public override bool HasUnexported(string name, string report) =>
        Array.IndexOf(report.Split('\n'), "unexported " + name) >= 0;

    // A universal variable needs no copy: it shows again once the global one that covers it is erased.
    public override string? KeepUnexported(string name, string report) =>
        HasUnexported(name, report) ? $"set -qg {name}; and set -g __envprobe_kept_{name} ${name}" : null;

    public override string RestoreUnexported(string name) =>
        $"if set -q __envprobe_kept_{name}; set -gu {name} $__envprobe_kept_{name}; set -eg __envprobe_kept_{name}; "
        + $"else; set -eg {name}; end";

    /// <summary>The report names the exported universal variables.</summary>
    public override void Check(Change change, IReadOnlyDictionary<string, string> environment, string report)
    {
        if (
            change.Name
            is "FISH_VERSION"
                or "PWD"
                or "SHLVL"
                or "argv"
                or "fish_kill_signal"
                or "fish_killring"
                or "fish_pid"
                or "fish_user_paths"
                or "history"
                or "hostname"
                or "pipestatus"
                or "status"
                or "status_generation"
                or "umask"
                or "version"
        )
        {
            throw new CapabilityException($"'{change.Name}' is special to fish");
        }
        if (change is { Name: "PATH" or "CDPATH", After: { } path } && Array.IndexOf(path.Split(':'), "") >= 0)
            throw new CapabilityException($"fish would turn the empty entry of {change.Name} into '.'");
        if (change.After is null && Array.IndexOf(report.Split('\n'), change.Name) >= 0)
            throw new CapabilityException($"'{change.Name}' is a universal variable, which fish cannot undefine for one shell");
    }

    private static string Quote(string text)
    {
        if (text is not ['%', ..] && Quoting.Posix(text) == text)
            return text;

        // fish keeps markers of its own among the private-use characters, so those are given as bytes too.
        var isPlain =
            RawText.IsUnicode(text)
            && !Array.Exists(text.ToCharArray(), character => char.IsControl(character) || character >= '\uE000');
        if (isPlain)
            return "'" + text.Replace(@"\", @"\\").Replace("'", @"\'") + "'";

        var word = new StringBuilder();
        foreach (var code in RawText.Encode(text))
            word.Append(
                char.IsAsciiLetterOrDigit((char)code) || code == '/' ? ((char)code).ToString() : @"\X" + code.ToString("x2")
            );
        return word.ToString();
    }
}
