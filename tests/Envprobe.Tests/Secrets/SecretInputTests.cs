namespace Envprobe.Tests.Secrets;

public class SecretInputTests : SandboxTest
{
    [Theory, MemberData(nameof(BashAndZsh))]
    public void A_value_from_stdin_is_masked_whatever_its_name(string shell) =>
        Box.Expect(
            shell,
            """
            $ printf 'hunter2\n\n' | ep set --stdin PLAIN
            $ printf '[%s]\n' "$PLAIN"; { ep diff; ep env; ep why PLAIN; ep status --json; ep save s; ep show s; } 2>&1 | grep -c hunter2
            [hunter2
            ]
            0
            $ ep set A --stdin; ep set B --ask; ep set C --from; echo $A $B $C
            --stdin --ask --from
            """
        );

    [Fact]
    public void Ask_shows_nothing_takes_a_paste_and_restores_the_terminal_on_ctrl_c()
    {
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Finish("stty -g >before");
        terminal.Enter("ep set --ask PLAIN");
        terminal.WaitFor("Value for PLAIN:");
        terminal.Type("hunteré");
        terminal.Press("BSpace");
        terminal.Tmux("set-buffer", "2\nsecond line").Succeeded();
        terminal.Tmux("paste-buffer", "-p").Succeeded();
        terminal.Press("Enter");
        terminal.WaitFor("ready>", afterLast: "Value for");

        terminal.Enter("ep set --ask PLAIN; stty -g >after");
        terminal.WaitFor("Value for PLAIN:", afterLast: "stty");
        terminal.Type("other");
        terminal.Press("C-c");
        terminal.WaitFor("cancelled");
        terminal.Finish("printenv PLAIN >value");
        Assert.Equal("hunter2\nsecond line\n", Box.Read("value"));
        Assert.Equal(Box.Read("before"), Box.Read("after"));
        Assert.DoesNotMatch("hunter|second|other", terminal.Screen);
    }

    [Fact]
    public void With_no_terminal_ask_fails() => Box.Bash("ep set --ask A").Failed("no terminal");

    [Fact]
    public void A_plain_save_says_once_that_a_secret_is_in_clear_and_the_advice_works()
    {
        var result = Box.Bash("ep A_TOKEN=hunter2 B_TOKEN=hunter2; ep save s; ep A_TOKEN=hunter2b; ep save s").Succeeded();
        Assert.Matches("^A_TOKEN, B_TOKEN: stored in clear.*ep save --store pass s\n$", result.Error);
        Assert.Equal("hunter2b\nhunter2\n", Box.Bash("ep save --store file s; ep exec s -- printenv A_TOKEN B_TOKEN").Clean());
        Assert.DoesNotContain("hunter2", Box.Read(Box.Config + "/snapshots/s.json"));
    }
}
