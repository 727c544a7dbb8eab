using System.Text.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Tests.Variables;

/// <summary>Looking at the environment, and finding help.</summary>
public class ViewTests : SandboxTest
{
    [Theory, MemberData(nameof(BashAndZsh))]
    public void Env_is_sorted_aligned_masked_and_marked(string shell)
    {
        Box.Environment["X_PATH"] = "/usr:/opt";
        Box.Environment["X_URL"] = "pg://u:hunter2@h/d";
        Box.Expect(
            shell,
            """
            $ ep +X_PATH /saved; ep X_TOKEN=hunter2 X_A=1; ep save -q s; ep X_PATH+ /new; export X_A=2; ep env 'X_*'
            X_A     * 2
            X_PATH  + /saved
                      /usr
                      /opt
                    * /new
            X_TOKEN + ********
            X_URL     pg://u:********@h/d
            $ ep env --reveal x_tok; ep env X_A; ep env nothing-like-it; echo $?
            X_TOKEN + hunter2
            X_A * 2
            No variable matches.
            1
            """
        );
    }

    [Fact]
    public void Env_needs_no_hook_and_its_json_has_every_variable()
    {
        Box.Environment["MY_TOKEN"] = Box.Environment["DIRENV_DIFF"] = "hunter2";
        var json = Box.Envprobe("env", "--json").Clean();
        var names = JsonDocument.Parse(json).RootElement.EnumerateArray().Select(one => one.GetProperty("name").GetString());
        Assert.Equal(Box.Environment.Keys.Order(StringComparer.Ordinal), names);
        Assert.DoesNotContain("hunter2", json);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(160)]
    public void On_a_terminal_env_is_coloured_and_fits(int width)
    {
        Box.Environment["X_WIDE"] = "a" + string.Concat(Enumerable.Repeat("日本語", 40));
        Box.Environment["X_LONG"] = new string('x', 300);
        Box.Environment["X_" + new string('N', 70)] = "bell\a";
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Tmux("resize-window", "-x", width.ToString()).Succeeded();
        terminal.Finish("clear; ep env 'X_*'");

        // Without -J, tmux shows each row of the screen by itself.
        var rows = terminal.Tmux("capture-pane", "-p").Out.Split('\n');
        Assert.Equal("X_LONG   " + new string('x', width - 10) + "…", rows[0]);
        Assert.Equal(@"         bell\x07", rows[2]);
        Assert.Matches("^X_WIDE   a[日本語]+…$", rows[3]);
        Assert.InRange(Columns.Of(rows[3]), width - 1, width);
        Assert.StartsWith("DONE", rows[4]);
        Assert.Contains("\e[36mX_LONG", terminal.Tmux("capture-pane", "-p", "-e").Out);
        Assert.Contains(Box.Environment["X_WIDE"] + "\n", Box.Envprobe("env").Clean());
    }

    [Theory]
    [InlineData(60)]
    [InlineData(160)]
    public void On_a_terminal_entries_are_numbered_and_marked(int width)
    {
        Box.Environment["X_PATH"] = "/usr:/no/such:/usr/";
        using var terminal = PseudoTerminal.Hooked(Box, "zsh");
        terminal.Tmux("resize-window", "-x", width.ToString()).Succeeded();
        terminal.Finish("ep get -i X_PATH; ep -X_PATH 1");
        Assert.Contains("X_PATH:\n  0  /usr\n  1  /no/such  (missing)\n  2  /usr/  (repeats 0)\n", terminal.Screen);
        Assert.Contains("ep remove --at 1 X_PATH", terminal.Screen);
        Assert.Contains("X_PATH:\n\t/usr\n\t/no/such\n\t/usr/\n", Box.Envprobe("get", "-i", "X_PATH").Clean());
    }

    [Theory]
    [InlineData("ep help add", "usage: envprobe add ")]
    [InlineData("ep help project save", "usage: envprobe project save ")]
    [InlineData("ep help track", "usage: envprobe config track ")]
    [InlineData("epc help plugins", "usage: envprobe config plugins ")]
    [InlineData("ep help = me; ep get help", "help=me")]
    public void Help_takes_a_command(string line, string start) => Assert.StartsWith(start, Box.Bash(line).Clean());

    [Theory]
    [InlineData("ls", "'ep env'")]
    [InlineData("mv PATH /bin", "'ep move'")]
    [InlineData("allow", "'ep project allow'")]
    [InlineData("help remvoe", "'ep remove'")]
    public void A_likely_guess_points_to_the_command(string line, string advice) =>
        Assert.Contains(advice, Box.Envprobe(line.Split(' ')).Error);

    [Fact]
    public void The_help_says_what_to_quote_in_the_shell_in_use()
    {
        Box.Environment["SHELL"] = "/usr/bin/fish";
        Assert.Contains("In fish, quote { and }", Box.Envprobe("--help").Clean());
        Assert.Contains("In zsh, quote !NAME", Box.Script("zsh", "ep help get").Clean());
    }
}
