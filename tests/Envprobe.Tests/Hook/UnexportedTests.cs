using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Hook;

/// <summary>Variables that the shell has, but does not export.</summary>
public class UnexportedTests : SandboxTest
{
    [Theory]
    [InlineData("bash", "HISTSIZE=5000")]
    [InlineData("bash", "HISTSIZE=5000; set -a")]
    [InlineData("zsh", "HISTSIZE=5000")]
    [InlineData("dash", "HISTSIZE=5000")]
    [InlineData("ksh", "HISTSIZE=5000")]
    [InlineData("fish", "set -g HISTSIZE 5000")]
    [InlineData("fish", "set -U HISTSIZE 5000")]
    public void Taking_a_change_back_gives_the_old_value_back_unexported(string name, string assign)
    {
        Box.WriteSnapshot("s", [("HISTSIZE", "10000")]);
        string[] roundTrips =
        [
            "ep HISTSIZE=10000; ep undo",
            "ep redo; ep HISTSIZE=20000; ep reset",
            "ep undo; ep redo",
            "ep load -q s; ep unload -q s",
            "ep HISTSIZE=10000 | cat; ep list >/dev/null; ep undo",
        ];
        var result = new ShellUnderTest(Box, name).Run(
            [assign, .. roundTrips.Select(steps => steps + "; echo $HISTSIZE; env | grep -e HISTSIZE -e _kept"), "true"]
        );
        Assert.Equal(string.Concat(roundTrips.Select(steps => "5000\n")), result.Clean());
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("dash")]
    public void Only_taking_back_restores_and_only_what_was_there(string name) =>
        Assert.Equal(
            ["unset", "it's  *", "", "unset"],
            new ShellUnderTest(Box, name)
                .Run(
                    "A=\"it's  *\"; ep A=1; ep ^A; echo \"${A-unset}\"",
                    "ep undo; ep undo; echo \"${A-unset}\"",
                    "A=; ep A=1; ep undo; echo \"${A-unset}\"",
                    "A=old; ep A=1; unset A; ep A=2; ep undo; echo \"${A-unset}\""
                )
                .Succeeded()
                .Lines
        );

    [Theory]
    [InlineData("bash", "declare -i WHOLE=2222222; LIST=(hunter2)")]
    [InlineData("zsh", "declare -i WHOLE=2222222; LIST=(hunter2)")]
    [InlineData("ksh", "typeset -i WHOLE=2222222; LIST=(hunter2)")]
    [InlineData("dash", "")]
    public void No_unexported_value_is_written_to_a_file(string name, string more) =>
        Assert.Equal(
            "named\n",
            new ShellUnderTest(Box, name)
                .Run(
                    "MYTOK=hunter2; readonly FIXED='first\nhunter2==\nhunter2'",
                    more,
                    "ep B=1; ep undo; ep MYTOK=other; grep -r -e hunter2 -e 2222222 $XDG_RUNTIME_DIR; grep -rq FIXED $XDG_RUNTIME_DIR && echo named"
                )
                .Clean()
        );

    [Theory]
    [InlineData("bash")]
    [InlineData("sh")]
    public void An_integer_of_bash_is_known_even_with_no_value(string kind)
    {
        Box.Run(["bash", "-c", $"declare -i II; {Sandbox.HookLine(kind)}; ep 'II=a[$(touch ran)]'"]).Failed("whole number");
        Assert.False(Box.Has("ran"));
    }

    [Fact]
    public void With_a_report_that_has_no_attributes_nothing_can_run_and_no_list_is_lost()
    {
        // What an older hook gets from bash 3.2.
        const string Before = "declare -i II=1; CDPATH=/mine; __envprobe_report() { set; }; __envprobe_report_briefly() { false; }";
        Box.Bash(Before + "; ep 'II=a[$(touch ran)]'").Failed("save the hook again");
        Box.Bash(Before + "; ep +CDPATH /x").Failed("not exported");
        Assert.Equal("1\n", Box.Bash(Before + "; ep A=1; printenv A").Clean());
        Assert.False(Box.Has("ran"));
    }
}
