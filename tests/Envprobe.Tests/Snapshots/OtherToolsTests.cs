namespace Envprobe.Tests.Snapshots;

/// <summary>What belongs to the shell or to another tool is left to it.</summary>
public class OtherToolsTests : SandboxTest
{
    [Theory, MemberData(nameof(BashAndZsh))]
    public void Reset_after_a_venv_keeps_the_prompt(string shell)
    {
        Box.Run(["python3", "-m", "venv", "--without-pip", "v"]).Clean();
        Assert.Equal(
            "(v) mine unset\n",
            Box.Script(shell, ". v/bin/activate; ep reset; echo \"$PS1\" ${VIRTUAL_ENV-unset}", "PS1=mine").Clean()
        );
    }

    [Theory]
    [InlineData("eval \"$(modulecmd bash load null)\"; ep reset", "null")]
    [InlineData("ep source -q loads-a-module", "")]
    public void Modules_records_stay_whole(string steps, string loaded)
    {
        Box.Write("modules/null", "#%Module\nprepend-path PATH /from-module\n");
        Box.Write("loads-a-module", "eval \"$(modulecmd bash load null)\"");
        Box.Environment["MODULEPATH"] = Box.Home + "/modules";
        var result = Box.Bash(steps + "; modulecmd bash list 2>&1; echo \"<$LOADEDMODULES>\"");
        Assert.DoesNotContain("inconsistent", result.Clean());
        Assert.Equal($"<{loaded}>", result.Lines[^1]);
    }

    [Fact]
    public void Direnvs_records_are_neither_saved_nor_exported_nor_taken_from_a_dump()
    {
        Box.Write("project/.envrc", "export FROM_ENVRC=1");
        var output = Box.Bash(
            """
            cd project; direnv allow; eval "$(direnv export bash 2>/dev/null)"; test -n "$DIRENV_DIFF" || exit
            ep %; ep export --all; ep save s; env -0 >~/dump
            """
        ).Clean();
        output += Box.Bash("ep import dump; env").Clean() + Box.Read(".config/envprobe/snapshots/s.json");
        Assert.Contains("FROM_ENVRC", output);
        Assert.DoesNotContain("DIRENV_", output);
    }

    [Fact]
    public void Records_in_an_older_snapshot_are_not_loaded_unless_tracked()
    {
        string[] names = ["DIRENV_DIFF", "CONDA_PREFIX_1", "__MISE_DIFF", "_ModuleTable001_", "PATH_modshare", "PS1"];
        Box.WriteSnapshot("s", names.Select(name => (name, "x")));
        Assert.Equal("", Box.Bash("ep load s").Clean());
        Assert.Equal(names.Length, Box.Bash("epc track -t '*'; ep load s").Succeeded().Lines.Length);
    }

    [Fact]
    public void A_file_may_still_set_a_name_that_zsh_has_for_its_prompt() =>
        Assert.Equal("Summarize\n", Box.Bash("echo PROMPT=Summarize >.env; ep import -q .env; printenv PROMPT").Clean());

    [Theory]
    [InlineData("ep _X=2")]
    [InlineData("export _X=2; ep _X=2")]
    [InlineData("echo _X=2 >file; ep import -q file")]
    [InlineData("echo export _X=2 >file; ep source -q file")]
    [InlineData("ep load -q s")]
    [InlineData("export _X=2; ep save -q t _X")]
    [InlineData("epc track -t _X")]
    public void A_hidden_variable_is_ordinary_once_it_is_named(string naming)
    {
        Box.WriteSnapshot("s", [("_X", "2")]);
        Assert.Equal("_X=3\n", Box.Bash($"export _X=1 _Y=1; ep export; {naming}; export _X=3; ep export").Clean());
    }

    [Fact]
    public void A_hidden_variable_takes_a_type_and_completes()
    {
        Assert.Equal("b,a\n", Box.Bash("epc set _X --type comma_separated >/dev/null; ep +_X a; ep +_X b; echo $_X").Clean());
        Assert.Equal(["", "_X"], Box.Bash("export _X=1; epc complete -- get _").Succeeded().Lines);
    }

    [Fact]
    public void A_pattern_is_tracked_or_ignored_and_an_exact_name_wins() =>
        Box.Expect(
            "bash",
            """
            $ epc track -g -i 'SSH_*'; epc track -g -t SSH_MINE; epc track -g -t 'SSH_KEPT_[0-9]'; epc track -l -i '*_MINE'
            $ export SSH_AUTH_SOCK=1 SSH_MINE=1 SSH_KEPT_1=1 OTHER_MINE=1; ep export
            SSH_KEPT_1=1
            SSH_MINE=1
            $ epc track SSH_AUTH_SOCK
            SSH_AUTH_SOCK: ignored
            	global pattern IGNORE SSH_*
            $ epc track -g -r 'SSH_*'; epc track SSH_AUTH_SOCK
            SSH_AUTH_SOCK: tracked
            """
        );
}
