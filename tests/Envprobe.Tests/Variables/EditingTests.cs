namespace Envprobe.Tests.Variables;

/// <summary>Moving and picking entries, editing by hand, and setting several at once.</summary>
public class EditingTests : SandboxTest
{
    public EditingTests() => Box.Environment["X_PATH"] = "/a:/b/:/sbin:/a";

    [Theory]
    [InlineData("move X_PATH /b", "/b/:/a:/sbin:/a")]
    [InlineData("move X_PATH /a --position 1", "/b/:/a:/sbin:/a")]
    [InlineData("move --at 1 X_PATH --position -1", "/a:/sbin:/a:/b/")]
    [InlineData("move X_PATH --at -2", "/sbin:/a:/b/:/a")]
    [InlineData("remove --at 3 X_PATH", "/a:/b/:/sbin")]
    [InlineData("remove --at X_PATH 0", "/b/:/sbin:/a")]
    [InlineData("remove --match X_PATH '*sbin' '/[b]'", "/a:/a")]
    [InlineData("remove --match '/a*' X_PATH", "/b/:/sbin")]
    [InlineData("remove X_PATH --match '*' --at 0", "/a:/b/:/sbin:/a")]
    public void An_entry_is_picked_by_name_number_or_pattern(string command, string expected) =>
        Assert.Equal(expected + "\n", Box.Bash($"ep {command}; echo $X_PATH").Clean());

    [Theory]
    [InlineData("move --at 4 X_PATH", "numbered 0 to 3")]
    [InlineData("move X_PATH /a --position 4", "numbered 0 to 3")]
    [InlineData("remove --at -5 X_PATH", "numbered 0 to 3")]
    [InlineData("remove --at 0 NONE_PATH", "empty")]
    [InlineData("move X_PATH /none", "no entry '/none'")]
    public void One_that_is_not_there_is_an_error(string command, string cause) => Box.Bash("ep " + command).Failed(cause);

    [Fact]
    public void A_flag_moves_with_its_argument() =>
        Assert.Equal("-I /x -O2\n", Box.Bash("export CFLAGS='-O2 -I /x'; ep move CFLAGS -I /x; echo $CFLAGS").Clean());

    [Theory, MemberData(nameof(BashAndZsh))]
    public void An_edit_is_shown_and_is_one_step(string shell) =>
        Box.Expect(
            shell,
            """
            $ export EDITOR='sed -i -e 2d -e "1i bin" -e "3s/$/\r\n/"'; ep edit X_PATH; echo $X_PATH
            For variable 'X_PATH' the element '/home/you/bin' was added.
            For variable 'X_PATH' the element '/b/' was removed.
            /home/you/bin:/a:/sbin:/a
            $ ep undo; echo $X_PATH; find $XDG_RUNTIME_DIR -name '*.txt'
            /a:/b/:/sbin:/a
            $ export SSH_AGENT_PID=1 VISUAL='sed -i s/1/x/'; ep edit SSH_AGENT_PID 2>/dev/null; echo $? $SSH_AGENT_PID
            1 1
            $ export VISUAL='echo /z >"$1"; false'; ep edit X_PATH 2>/dev/null; echo $? $X_PATH
            1 /a:/b/:/sbin:/a
            """
        );

    [Theory]
    [InlineData("X_PATH", "/first\n/two:entries\n/last", "not applied:\n/first\n/two:entries\n/last\n[ERROR]")]
    [InlineData("NOTE", "pg://u:hunter2@h/db\n\\0", "not applied:\npg://u:********@h/db\n\\x00\n[ERROR]")]
    [InlineData("API_TOKEN", "hunter2\\0", "[ERROR]")]
    public void A_refused_edit_is_left_on_the_screen_without_its_secrets(string name, string typed, string expected)
    {
        Box.Environment["EDITOR"] = Box.WriteProgram("editor", $"printf '{typed}' >\"$1\"");
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Finish("ep edit " + name);
        Assert.Contains(expected, terminal.Screen);
        Assert.DoesNotContain("hunter2", terminal.Screen);
    }

    [Fact]
    public void The_file_is_private_and_no_lock_is_held()
    {
        Box.Environment["EDITOR"] = Box.WriteProgram("editor", "stat -c %a \"$1\"; flock -n \"${1%/*}/.lock\" echo free");
        Assert.Equal("600\nfree\n", Box.Bash("ep A=1; ep edit A").Clean());
    }

    [Fact]
    public void An_editor_that_rewrites_the_file_unchanged_keeps_any_value()
    {
        Box.Environment["EDITOR"] = Box.WriteProgram("editor", "cat \"$1\" >\"$1.new\" && mv \"$1.new\" \"$1\"");
        List<string> values = ["", "\n", "a\r\n", ":", "/a::/b:", "\uFEFF", .. Seeded.Bytes.Take(15)];
        var variables = values.SelectMany((value, index) => new[] { ($"V{index}", value), ($"V{index}_PATH", value) }).ToList();
        Box.WriteSnapshot("s", variables);
        var edits = string.Concat(variables.Select(variable => $"ep edit {variable.Item1}\n"));
        Assert.Equal("", Box.Bash($"set -e; ep load -q s; env -0 >before\n{edits}ep edit UNSET; env -0 | cmp - before").Clean());
    }

    [Fact]
    public void Several_are_set_in_one_step_or_not_at_all()
    {
        Box.WriteSnapshot("s", [("A", "snapshot"), ("B", "snapshot")]);
        Box.WriteSnapshot("C=named", [("C", "snapshot")]);
        Box.Expect(
            "bash",
            """
            $ ep A=1 B=x=y; echo $A $B; ep undo; echo "[$A$B]"
            1 x=y
            []
            $ ep A=1 SSH_AGENT_PID=text 2>/dev/null; ep A=1 UID=1 2>/dev/null; echo "[$A]"
            []
            $ ep exec A=first s B=last C=named -- printenv A B C
            snapshot
            last
            snapshot
            """
        );
    }
}
