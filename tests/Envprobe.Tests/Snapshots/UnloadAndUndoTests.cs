using CsCheck;

namespace Envprobe.Tests.Snapshots;

public class UnloadAndUndoTests : SandboxTest
{
    [Theory]
    [InlineData("ep add --unique X_PATH /c", "", "/a:/b:/c:/d")]
    [InlineData("ep -X_PATH /b", "", "/a:/b:/c:/d")]
    [InlineData("ep +X_PATH /s", "X_PATH=/hand:$X_PATH", "/hand:/a:/b:/c:/d")]
    [InlineData("ep +X_PATH /s; ep -X_PATH /c", "ep X_PATH+ /hand; ep -X_PATH /a", "/b:/c:/d:/hand")]
    [InlineData("ep +X_PATH /s", "ep +X_PATH /s", "/s:/a:/b:/c:/d")]
    [InlineData("ep +X_PATH /s", "ep add --unique --position -1 X_PATH /s", "/a:/b:/c:/d")]
    [InlineData("ep +X_PATH /s", "ep load -q s; ep delete s", "/a:/b:/c:/d")]
    [InlineData("ep ^X_PATH", "ep +X_PATH /hand", "/hand:/a:/b:/c:/d")]
    public void Unload_reverts_the_load_and_nothing_else(string saved, string between, string result)
    {
        const string Start = "export X_PATH=/a:/b:/c:/d";
        Box.Bash(saved + "; ep save s", Start).Clean();
        Assert.Equal(
            result + "\n",
            Box.Bash($"ep load -q s\n{between}\nep unload -q s; echo $X_PATH; ep list --loaded", Start).Clean()
        );
    }

    [Fact]
    public void What_two_snapshots_share_stays_until_both_are_gone()
    {
        Box.Bash("ep +X_PATH /shared /one; ep CC=one; ep save one").Clean();
        Box.Bash("ep +X_PATH /shared; ep CC=two; ep save two").Clean();
        Box.Expect(
            "bash",
            """
            $ ep load -q one; ep load -q two; ep list --loaded
            one
            two
            $ ep unload one; echo $X_PATH $CC
            For variable 'X_PATH' the element '/one' will be removed.
            /shared two
            $ ep unload -n two
            Variable 'CC' will be changed from 'two' to 'gcc'.
            Variable 'X_PATH' (from value '/shared') will be undefined.
            $ ep unload -q two; echo ${X_PATH-unset} $CC; ep %
            unset gcc
            $ ep load -q one; CC=mine; ep unload -q one; echo $CC
            mine
            $ ep unload one
            [ERROR] Failed to execute: 'one' is not loaded in this shell.
            'ep status' shows what is. To take back what you did here yourself, use 'ep undo'.
            """,
            "export CC=gcc"
        );
    }

    [Fact]
    public void Undo_reverts_any_command_and_redo_repeats_it()
    {
        Box.Bash("ep +X_PATH /a /s; ep A=saved; ep save s").Clean();
        Box.Bash("ep -X_PATH /b; ep X_PATH+ /t; ep ^A; ep save t", "export X_PATH=/b A=1").Clean();
        var commands = Gen.OneOf(
                "A=x",
                "A=",
                "^A",
                "^X_PATH",
                "+X_PATH /a",
                "X_PATH+ /n",
                "-X_PATH /a",
                "load -q s",
                "load -q t",
                "unload -q s",
                "unload -q t",
                "reset"
            )
            .Take(24);
        var output = Box.Bash(
                $$"""
                state() { echo "${A-unset} ${X_PATH-unset}"; ep % -u; ep list --loaded; }
                states=("$(state)")
                for command in {{string.Join(' ', commands.Select(Quoting.Posix))}}; do
                    ep $command 2>/dev/null; now=$(state)
                    [[ $now == "${states[-1]}" ]] || states+=("$now")
                done
                for ((n = ${#states[@]} - 2; n >= 0; n--)); do ep undo; [[ $(state) == "${states[n]}" ]] || echo "undo to $n"; done
                for ((n = 1; n < ${#states[@]}; n++)); do ep redo; [[ $(state) == "${states[n]}" ]] || echo "redo to $n"; done
                echo ${#states[@]}
                """,
                "export X_PATH=/a::/b:/a"
            )
            .Clean();
        Assert.Matches(@"^[12]\d\n$", output);
    }

    [Fact]
    public void Undo_keeps_what_was_done_by_hand() =>
        Box.Expect(
            "bash",
            """
            $ ep +X_PATH /ep; X_PATH=$X_PATH:/hand; ep undo; echo $X_PATH
            /hand
            $ ep A=ep; A=hand; ep undo; echo $A
            [WARNING] A was changed by hand since, and is left as it is.
            hand
            $ ep Y_PATH=/one; ep Y_PATH=/two; Y_PATH=/hand; ep undo 2>/dev/null; ep undo 2>/dev/null; echo $Y_PATH
            /hand
            $ ep undo
            [ERROR] Failed to execute: there is nothing to undo.
            $ ep B=1; ep redo
            [ERROR] Failed to execute: there is nothing to redo.
            """
        );

    [Fact]
    public void The_history_holds_the_last_hundred_commands() =>
        Assert.Equal(
            "100\nv2\n",
            Box.Bash(
                    "for n in {1..102}; do ep A=v$n; done; ep undo --list | wc -l; while ep undo 2>/dev/null; do :; done; echo $A"
                )
                .Clean()
        );

    [Fact]
    public void Reset_returns_to_the_baseline() =>
        Assert.Equal(
            "2 unset tester\n1 /\n",
            Box.Bash(
                    "cd /; A=2; ep B=2; ep ^USER; ep reset B USER; echo $A ${B-unset} $USER; ep reset; echo $A $PWD",
                    "export A=1"
                )
                .Clean()
        );
}
