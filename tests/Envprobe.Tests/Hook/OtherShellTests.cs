using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Hook;

/// <summary>What is peculiar to fish, POSIX shells, PowerShell and nushell.</summary>
public class OtherShellTests : SandboxTest
{
    [Theory]
    [InlineData("fish", "fish")]
    [InlineData("sh", "dash")]
    [InlineData("sh", "ksh")]
    [InlineData("pwsh", "pwsh")]
    public void The_line_that_an_unhooked_user_is_told_hooks_the_shell(string kind, string name)
    {
        Box.Environment["SHELL"] = "/bin/" + kind;
        var line = Box.Envprobe("A=1").Error.Split("rc file: ")[1];
        Assert.Equal("1\n", Box.Run(Shell(name).CommandFor(line, "ep A=1", "printenv A")).Clean());
    }

    [Theory]
    [InlineData("fish", "", "ep +PATH /x; ep PATH=/bin::/x", "empty entry of PATH")]
    [InlineData("fish", "", "ep status=1", "special to fish")]
    [InlineData("fish", "set -Ux EVERYWHERE 1", "ep undefine EVERYWHERE", "universal variable")]
    [InlineData("dash", "readonly FIXED=1", "ep FIXED=2", "read-only")]
    [InlineData("ksh", "readonly FIXED=1", "ep FIXED=2", "read-only")]
    [InlineData("ksh", "typeset -i WHOLE=1", "ep WHOLE=x", "whole number")]
    [InlineData("ksh", "ARRAY=(a b)", "ep ARRAY=x", "not a plain text")]
    [InlineData("nu", "$env.http_proxy = 'a'", "ep HTTP_PROXY=b", "cannot tell 'HTTP_PROXY' from 'http_proxy'")]
    [InlineData("nu", "", "ep PWD=/", "special to nushell")]
    [InlineData("fish", "", "ep set A (string repeat -n 140000 x)", "128 KiB")]
    [InlineData("dash", "", "ep set A \"$(printf %140000s)\"", "128 KiB")]
    [InlineData("pwsh", "", "ep set A ('x' * 140000)", "128 KiB")]
    public void What_a_shell_cannot_hold_is_refused(string name, string before, string command, string cause)
    {
        var error = Shell(name).Run(before, command).Error;
        Assert.StartsWith("[ERROR] Failed to execute: ", error);
        Assert.Contains(cause, error);
    }

    [Fact, FullRun]
    public void Nushell_does_not_let_one_load_merge_two_names()
    {
        Box.WriteSnapshot("s", [("HTTP_PROXY", "upper"), ("http_proxy", "lower")]);
        var result = Shell("nu").Run("ep load -q s", "^printenv HTTP_PROXY");
        Assert.Equal("upper\n", result.Out);
        Assert.Contains("cannot tell 'http_proxy' from 'HTTP_PROXY'", result.Error);
    }

    [Theory]
    [InlineData("dash")]
    [InlineData("ksh")]
    public void A_posix_shell_keeps_its_exit_trap_and_its_strict_options(string name)
    {
        var shell = Shell(name);
        var result = Box.Run(
            shell.CommandFor(
                "trap 'echo \"it'\\''s over: $?\"' EXIT; set -aeuC; IFS=_e/0",
                shell.Hook,
                shell.Hook,
                "(ep +X_PATH /a; ep +X_PATH /b; ep +X_PATH /c)",
                "ep +X_PATH /d",
                "ep get 2>/dev/null || echo \"$?\"",
                "env | grep -i -e envprobe_ -e X_PATH",
                "exit 3"
            )
        );
        Assert.Equal(new Result(3, "2\nX_PATH=/d:/c:/b:/a\nit's over: 3\n", ""), result);
        Assert.Empty(Box.ShellFolders);
    }

    [Fact, FullRun]
    public void Nushell_keeps_lists_as_lists() =>
        Assert.Equal(
            ["/x", "list<string>", "/b,/a"],
            Shell("nu")
                .Run(
                    "$env.ENV_CONVERSIONS = {X_PATH: {from_string: {|text| $text | split row ':' }, to_string: {|list| $list | str join ':' }}}",
                    "ep +PATH /x", "print $env.PATH.0", "print ($env.PATH | describe)", "ep +X_PATH /a", "ep +X_PATH /b",
                    "print ($env.X_PATH | str join ',')"
                )
                .Succeeded()
                .Lines
        );

    [Theory]
    [InlineData("bash", "X_PATH=/a", "echo $X_PATH")]
    [InlineData("zsh", "X_PATH=/a", "echo $X_PATH")]
    [InlineData("dash", "X_PATH=/a", "echo $X_PATH")]
    [InlineData("ksh", "X_PATH=/a", "echo $X_PATH")]
    [InlineData("fish", "set -g X_PATH /a", "echo $X_PATH")]
    public void A_list_that_is_not_exported_is_not_overwritten(string name, string assign, string print)
    {
        Box.Write(
            ".config/envprobe/snapshots/s.json",
            """{"variables": {"X_PATH": {"edits": [{"add": "/s"}]}, "MANPATH": {"edits": [{"add": "/m"}]}}}"""
        );
        var result = Shell(name).Run(assign, "ep +X_PATH /b", "ep load -q s", print, "printenv MANPATH");
        Assert.Equal("/a\n/m:\n", result.Out);
        Assert.Equal(2, result.Error.Split("but not exported").Length - 1);
    }

    [Fact, FullRun]
    public void A_list_that_a_pipeline_has_undefined_is_not_taken_for_unexported() =>
        Assert.Equal("/b\n", Shell("dash").Run("ep +X_PATH /a", "ep ^X_PATH | cat", "ep +X_PATH /b", "printenv X_PATH").Clean());

    [Fact, FullRun]
    public void Nushell_loses_no_change_made_in_a_closure()
    {
        using var terminal = Shell("nu").Open();
        terminal.Finish("ep +X_PATH /first");
        terminal.Finish("[/a /b /c] | each {|entry| ep X_PATH+ $entry }");
        terminal.Enter("^printenv X_PATH; ep doctor --json USER | from json | length | $'found ($in)'");
        terminal.WaitFor("/first:/a:/b:/c\nfound 0");
    }

    [Fact, FullRun]
    public void PowerShell_passes_on_words_as_they_were_typed() =>
        Assert.Equal(
            $"[3.10][022][1kb][a,b][-O2.5][-Wl,-z,now][-x:y][--][{Box.Home}/bin][~][*][x][y]\n",
            Shell("pwsh")
                .Run(
                    "$list = 'x', 'y'",
                    "ep exec -- printf '[%s]' 3.10 022 1kb a,b -O2.5 '-Wl,-z,now' -x:y -- ~/bin '~' '*' $list",
                    "''"
                )
                .Clean()
        );

    [Theory]
    [InlineData("fish", "function fish_prompt; echo \"mine $status> \"; end", "mine 1>")]
    [InlineData("pwsh", "function prompt { \"mine $?> \" }", "mine False>")]
    [InlineData("nu", "$env.config.hooks.pre_prompt = [{|| print $'mine ($env.LAST_EXIT_CODE)>' }]", "mine 1>")]
    [InlineData("tcsh", "alias precmd 'echo \"mine $status>\"'", "mine 1>")]
    public void The_users_prompt_goes_on_working_and_sees_the_status(string name, string prompt, string shown)
    {
        var shell = Shell(name);
        using var terminal = shell.Open(beforeHook: prompt);
        terminal.Finish(shell.Hook);
        terminal.Enter("/bin/false");
        terminal.WaitFor(shown);
        terminal.Finish("epc consume --detach");
        terminal.Enter("/bin/false");
        PseudoTerminal.Eventually(() => terminal.Screen.Split(shown).Length > 2, () => terminal.Screen);
        Assert.DoesNotMatch("not found|not recognized|Undefined|Error", terminal.Screen);
    }

    private ShellUnderTest Shell(string name) => new(Box, name);
}
