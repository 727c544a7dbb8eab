using Envprobe.Host.Commands;

namespace Envprobe.Tests.Variables;

public class CommandLineTests : SandboxTest
{
    public static TheoryData<string> Commands => [.. CommandCatalog.Entries.Select(entry => entry.Path)];

    [Theory, MemberData(nameof(Commands))]
    public void Every_command_has_help_with_an_example(string command)
    {
        var help = Box.Envprobe([.. command.Split(' '), "-h"]).Clean();
        Assert.StartsWith($"usage: envprobe {command} ", help);
        Assert.Contains("Example:\n  e", help);
    }

    [Fact]
    public void The_help_groups_the_commands_by_topic() =>
        Assert.Matches(
            @"\nVariables:\n  get (?s:.*)\nSnapshots:\n  diff (?s:.*)\nExchange:\n  import ",
            Box.Envprobe("--help").Clean()
        );

    [Theory]
    [InlineData("ep", "usage: envprobe [-h]")]
    [InlineData("ep -h", "usage: envprobe [-h]")]
    [InlineData("ep help", "usage: envprobe [-h]")]
    [InlineData("epc", "usage: envprobe config [-h]")]
    [InlineData("envprobe-config --help", "usage: envprobe config [-h]")]
    [InlineData("envprobe config hook bash", "# Envprobe's hook for bash")]
    [InlineData("ep +PATH --help", "usage: envprobe add")]
    [InlineData("ep --version", "envprobe 2.")]
    public void Help_and_version_are_no_error(string line, string start) => Assert.StartsWith(start, Box.Bash(line).Clean());

    [Theory]
    [InlineData("get A B", "unexpected argument 'B'")]
    [InlineData("A=1 B", "unexpected argument 'B'")]
    [InlineData("set A", "VALUE is missing")]
    [InlineData("remove --at 1 --at 2 PATH", "--at is given twice")]
    [InlineData("+PATH", "ENTRY is missing")]
    [InlineData("get --nope A", "unknown option '--nope'")]
    [InlineData("get -x A", "unknown option '-x'")]
    [InlineData("get --raw=no A", "takes no value")]
    [InlineData("--nope", "unknown option '--nope'")]
    [InlineData("add PATH /a --position", "needs a value")]
    [InlineData("add --position one PATH /a", "whole number")]
    [InlineData("remvoe PATH /a", "unknown command 'remvoe'")]
    [InlineData("PATH+=/x", "+= is no shortcut")]
    [InlineData("config nope", "unknown command 'nope'")]
    [InlineData("config hook bash me", "whole number")]
    public void A_usage_error_exits_with_2(string line, string cause) => Box.Envprobe(line.Split(' ')).Failed(cause, status: 2);

    [Theory]
    [InlineData("laod", "'ep load'")]
    [InlineData("disable", "'ep off' for this shell")]
    [InlineData("track", "'epc track'")]
    public void A_slip_is_offered_the_command_that_was_meant(string word, string meant) =>
        Assert.EndsWith($"Did you mean {meant}?\n", Box.Envprobe(word, "x").Error);

    [Fact]
    public void An_unknown_shell_lists_the_known_ones() =>
        Assert.Contains("bash, zsh", Box.Envprobe("config", "hook", "cmd").Failed("'cmd'").Error);

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Unhooked_a_change_names_the_rc_line_of_the_users_shell(string shell)
    {
        Box.Environment["SHELL"] = "/bin/" + shell;
        Assert.Contains(
            $"eval \"$({Box.PathOf("bin/envprobe")} config hook {shell})\"",
            Box.Envprobe("A=1").Failed("needs a hooked shell").Error
        );
    }

    [Fact]
    public void A_closed_pipe_ends_quietly_and_a_full_disk_does_not()
    {
        Assert.Equal("0\n", Box.Bash("exec 3> >(:); wait $!; ep PATH >&3; echo $?").Clean());
        Box.Bash("ep PATH >/dev/full").Failed("cannot write to standard output");
    }
}
