using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Exchange;

public class SourceTests : SandboxTest
{
    public static TheoryData<string> Shells => Dialect.Names;

    [Theory, MemberData(nameof(Shells))]
    public void A_bash_script_works_from_every_shell_and_can_be_undone(string name)
    {
        Box.Write("vendor.sh", "parts=(a 'b c'); export VENDOR=\"${parts[1]} $1\"; unset GONE; cd /");
        Box.Environment["GONE"] = "back";
        var shell = new ShellUnderTest(Box, name);
        Assert.Equal(
            ["b c --help", "1", "back"],
            shell
                .Run(
                    "ep source -q vendor.sh --help",
                    "/usr/bin/printenv VENDOR",
                    shell.Status("/usr/bin/printenv GONE"),
                    "ep undo",
                    "/usr/bin/printenv GONE"
                )
                .Succeeded()
                .Lines
        );
    }

    [Fact]
    public void A_python_venv_is_activated_saved_and_leaves_the_prompt_alone()
    {
        Box.Run(["python3", "-m", "venv", "--without-pip", "venv"]).Clean();
        var python = $"{Box.Home}/venv/bin/python\n";
        Assert.Equal(
            python + "mine\n",
            Box.Bash("PS1=mine; ep source -q venv/bin/activate; command -v python; echo $PS1; ep save -q venv").Clean()
        );
        Assert.Equal(
            python,
            Box.Run(["fish", "-c", "envprobe config hook fish | source; ep load -q venv; command -v python"]).Clean()
        );
    }

    [Fact]
    public void The_system_profile_gives_fish_what_it_gives_bash() =>
        Assert.Equal(
            Box.Run(["bash", "-c", ". /etc/profile; printenv PATH"]).Out,
            Box.Run(["fish", "-c", "envprobe config hook fish | source; ep source -q /etc/profile; printenv PATH"]).Clean()
        );

    [Theory]
    [InlineData("bash", "echo 'export A=printed; touch ran'; export A=1", "export A=printed; touch ran\n1")]
    [InlineData("bash", "read -r A; export A", "typed")]
    [InlineData("bash", "export A=1; exit 0; export A=2", "1")]
    [InlineData("bash", "set -aeuC; trap 'echo bye' EXIT; env() { :; }; PATH=/none; A=1; exec >/dev/null", "1")]
    [InlineData("bash", "mkfifo wait; read x <wait >/dev/null 2>&1 & export A=1", "1")]
    [InlineData("bash", "eval \"$(envprobe config hook bash)\"; ep A=1; exit", "1")]
    [InlineData("bash", "[[ $0 != \"$BASH_SOURCE\" ]] && export A=$'sourced\\n'", "sourced\n")]
    [InlineData("zsh", "export A=${(U)1}; exit", "ARG")]
    [InlineData("sh", "export A=$1; return", "arg")]
    [InlineData("fish", "set -gx A (string upper $argv); exit 0", "ARG")]
    public void Only_variables_come_back(string shell, string script, string output)
    {
        Box.Write("script", script);
        var hooked = Box.WriteScript(
            $"{Sandbox.HookLine("bash")}\nep source -q --shell {shell} script arg; echo \"$A\"; [[ ! -p wait ]] || echo >wait"
        );
        Assert.Equal(output + "\n", Box.Run(["bash", hooked], "typed\n").Clean());
        Assert.False(Box.Has("ran"));
        Assert.Empty(Box.ShellFolders);
    }

    [Theory]
    [InlineData("export A=1; false", "failed with status 1")]
    [InlineData("export A=1; exit 3", "failed with status 3")]
    [InlineData("set -e; export A=1; false; true", "failed with status 1")]
    [InlineData("export A=1; kill -KILL $$", "signal 9")]
    [InlineData("export A=1; exec true", "before its variables could be read")]
    [InlineData("export A=1 SSH_AGENT_PID=text", "could not convert")]
    public void If_the_script_fails_nothing_is_applied(string script, string cause)
    {
        Box.Write("script", script);
        Assert.Equal("", Box.Bash("ep source script || { ep %; exit 1; }").Failed(cause).Out);
    }

    [Fact]
    public void A_script_that_ends_in_a_failed_test_is_applied_on_request()
    {
        Box.Write("script", "export A=1; [ -s /none ] && . /none");
        Assert.Contains("--ignore-status", Box.Bash("ep source script").Failed("status 1").Error);
        Assert.Equal("1\n", Box.Bash("ep source -q --ignore-status script; echo $A").Clean());
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("sh")]
    [InlineData("fish")]
    public void One_line_says_where_a_script_that_changed_folder_ended(string shell)
    {
        Box.Write("script", "cd /usr");
        Assert.Equal(
            new Result(0, Box.Home + "\n", "script ended in the folder /usr. This shell stays where it is.\n"),
            Box.Bash($"ep source --shell {shell} script; pwd")
        );
    }

    [Fact]
    public void What_cannot_be_sourced_is_refused_before_anything_runs()
    {
        Box.Write("script", "touch ran");
        Box.Envprobe("source", "script").Failed("needs a hooked shell");
        Box.Bash("ep source missing").Failed("cannot read missing");
        Box.Bash("ep source --shell nu script").Failed("cannot be sourced");
        Assert.False(Box.Has("ran"));
    }
}
