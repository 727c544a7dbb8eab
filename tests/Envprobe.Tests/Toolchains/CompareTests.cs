namespace Envprobe.Tests.Toolchains;

public class CompareTests : ToolchainTest
{
    [Fact]
    public void Two_snapshots_differ_in_both_directions_and_entry_by_entry()
    {
        var result = Box.Envprobe("compare", "gcc/12", "blas");
        Assert.Equal(1, result.Status);
        Assert.Equal(
            """
            BLAS    gcc/12       (not defined)
                    blas         1
            CC      gcc/12       gcc12
                    blas         gcc13
            OLD     gcc/12       1
                    blas         (not defined)
            X_PATH  only gcc/12  /g12
                    only blas    /blas
                    only blas    /g13

            """,
            result.Out
        );
    }

    [Theory]
    [InlineData("env -0 >dump; TMUX_PANE=%9 envprobe compare dump")]
    [InlineData("env -0 | envprobe compare -")]
    [InlineData("ep load -q gcc/12; ep compare gcc/12")]
    public void Alike_environments_give_nothing_and_status_0(string script) => Assert.Equal("", Box.Bash(script).Clean());

    [Fact]
    public void A_process_is_compared_with_its_secrets_masked()
    {
        const string Script = "DB_PASSWORD=hunter2x9 HEADER='x hunter2x9' X_PATH=/b:/a sh -c 'echo >ready; exec sleep 9' & export X_PATH=/a:/b; "
            + "until [ -e ready ]; do sleep 0.02; done; sleep 0.1; ep compare pid:$! {0} | sed \"s/pid:$!/P/\" | tr -s ' '; kill $!; rm ready";
        Assert.Equal(
            ["DB_PASSWORD P ********", " here (not defined)", "HEADER P x ********", " here (not defined)", "X_PATH P has /b before /a", " here has /a before /b"],
            Box.Bash(Script.Replace("{0}", "")).CleanLines()
        );
        Assert.DoesNotContain("hunter2", Box.Bash(Script.Replace("{0}", "--json")).Clean());
        Assert.Contains("hunter2", Box.Bash(Script.Replace("{0}", "--reveal")).Clean());
    }

    [Fact]
    public void What_another_environments_project_declares_secret_is_masked()
    {
        var script = "mkdir p; cd p; ep project set --secret --private PLAIN=hunter2; env -0 >~/dump; cd; epc follow; ep compare dump";
        Assert.Matches(@"PLAIN +dump +\*{8}", Box.Bash(script).Out);
    }

    [Fact]
    public void Two_stages_of_a_project_are_compared()
    {
        Box.Bash("mkdir p; cd p; ep project set H=dev; ep project set --stage a H=one; ep project set --stage b H=two").Succeeded();
        Assert.Equal("H  p[a]  one\n   p[b]  two\n", Box.Envprobe("compare", "p", "p", "--stage", "a", "--stage", "b").Out);
    }

    [Theory]
    [InlineData("nothing")]
    [InlineData("pid:999999999")]
    [InlineData("pid:x")]
    public void Trouble_has_another_status_than_a_difference(string word) => Assert.Equal(2, Box.Envprobe("compare", word).Status);

    [Theory]
    [InlineData("gcc/12", 2)]
    [InlineData("mpi", 0)]
    public void Diff_of_a_snapshot_points_to_compare(string snapshot, int status)
    {
        var result = Box.Bash("ep diff " + snapshot);
        Assert.Equal(status, result.Status);
        Assert.Contains("ep compare " + snapshot, result.Error);
    }

    [Fact]
    public void A_pure_command_starts_from_a_logins_minimum()
    {
        var names = Box.Bash("ep load -q blas; export USER=u OTHER=1; ep exec --pure gcc/12 -- env").CleanLines().Select(line => line.Split('=')[0]);
        Assert.Equal(["CC", "HOME", "OLD", "PATH", "USER", "X_PATH"], names.Where(name => !name.StartsWith("ENVPROBE_", StringComparison.Ordinal)).Except(["TERM", "LANG"]).Order());
    }

    [Fact]
    public void Doctor_explains_an_empty_entry_and_tells_a_dead_agent_from_a_live_one()
    {
        const string Listen = "python3 -c 'import os, socket, sys; s = socket.socket(socket.AF_UNIX); s.bind(\"agent\"); s.listen(); os.system(sys.argv[1])'";
        Assert.Equal("", Box.Bash($"export SSH_AUTH_SOCK=agent; {Listen} 'envprobe doctor SSH_AUTH_SOCK'").Clean());
        var lines = Box.Bash("export SSH_AUTH_SOCK=agent X_PATH=/usr::/etc; ep doctor X_PATH SSH_AUTH_SOCK").Lines;
        Assert.Matches("empty .*current folder", lines[0]);
        Assert.Matches("SSH_AUTH_SOCK +dead", lines[1]);
    }

    [Fact]
    public void Import_takes_what_tmux_shows()
    {
        const string Script = "export DISPLAY=:0; t='tmux -S t -f /dev/null'; env -u DISPLAY SSH_CONNECTION='a #b \"c' $t new -d; "
            + "$t show-environment | ep import -q -; $t kill-server; ep status >/dev/null; printenv SSH_CONNECTION; echo ${DISPLAY-unset}";
        Assert.Equal("a #b \"c\nunset\n", Box.Bash(Script).Clean());
    }
}
