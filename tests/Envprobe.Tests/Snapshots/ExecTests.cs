namespace Envprobe.Tests.Snapshots;

public class ExecTests : SandboxTest
{
    public ExecTests() => Box.Bash("ep +PATH ~/tools; ep A=one; ep save one; ep A=two; ep ^USER; ep save -q two").Clean();

    [Fact]
    public void The_command_is_found_in_the_new_path_and_gets_streams_arguments_and_status()
    {
        Box.WriteProgram("tools/tool", "read line; echo \"$A ${USER-unset} $line $*\"; echo oops >&2; exit 42");
        Assert.Equal(
            new Result(42, "two unset input -h -- x\n", "oops\n"),
            Box.Run(["envprobe", "exec", "one", "two", "--", "tool", "-h", "--", "x"], "input\n")
        );
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void The_command_sees_the_users_environment_and_none_of_ours(string shell) =>
        Assert.Equal(
            "1\n",
            Box.Script(
                    shell,
                    "ep exec -- env -0 | sort -z >through; env -0 | sort -z >direct; cmp through direct && grep -ac RAW= through",
                    @"export DOTNET_STARTUP_HOOKS=/none LD_LIBRARY_PATH=/x RAW=$'\xff'; cat() { :; }"
                )
                .Clean()
        );

    [Fact]
    public void The_command_takes_over_the_process_as_the_shell_would_have_started_it()
    {
        const string Probe = "sh -c 'echo $PPID; ulimit -n; grep -E \"^Sig(Ign|Blk)\" /proc/self/status; ls /proc/self/fd'";
        Assert.Equal(
            "",
            Box.Bash($"ulimit -Sn 512; ep exec one -- {Probe} >through; {Probe} >direct; diff through direct; ls -A $TMPDIR")
                .Clean()
        );
        Assert.Equal("143\n", Box.Bash("ep exec one -- sh -c 'kill $$'; echo $?").Out);
    }

    [Fact]
    public void Failures_have_the_statuses_that_a_shell_gives()
    {
        Box.Envprobe("exec", "one", "--", "no-such-tool").Failed("command not found", status: 127);
        Box.Envprobe("exec", "one", "--", Box.Write("data", "")).Failed("not an executable", status: 126);
        Box.Envprobe("exec", "one", "true").Failed("COMMAND is missing", status: 2);
        Box.Envprobe("exec", "none", "--", "true").Failed("no snapshot");
    }

    [Fact]
    public void A_script_with_no_interpreter_line_runs_in_sh() =>
        Assert.Equal("one\n", Box.Bash("echo 'echo $A' >plain; chmod +x plain; ep exec one -- ./plain").Clean());
}
