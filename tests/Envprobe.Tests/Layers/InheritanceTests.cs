using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Layers;

public class InheritanceTests : SandboxTest
{
    public InheritanceTests()
    {
        Box.Environment["X_PATH"] = "/usr:/opt";
        Box.Environment["MY_TOKEN"] = "hunter2";
        Box.Write(Box.Config + "/snapshots/s.json", """{"variables": {"MY_TOKEN": "new", "X_PATH": {"edits": [{"add": "/s"}]}}}""");
    }

    private string[] Records => Directory.GetFiles(Directory.GetDirectories(Box.PathOf("run"), ".envprobe-layers-*").Single());

    [Fact]
    public void After_exec_the_layers_unload_exactly_and_no_old_value_was_in_the_environment() =>
        Assert.Equal(
            "0\nhunter2 /usr:/opt\n",
            Box.Bash($"ep load -q s; env | grep -c hunter2; exec zsh {Child("zsh", "ep unload -q s; ep diff; echo $MY_TOKEN $X_PATH")}").Clean()
        );

    [Fact]
    public void A_tmux_pane_knows_the_layers_of_a_shell_that_has_ended()
    {
        const string Tmux = "tmux -S ~/socket -f /dev/null";
        var pane = Child("bash", $"ep unload -q s; echo $MY_TOKEN $X_PATH >~/seen; {Tmux} wait-for -S done");
        Box.Bash($"ep load -q s; {Tmux} new-session -d 'sleep 60'").Clean();
        try
        {
            Box.Bash($"ep load -q s; ep unload -q s; {Tmux} split-window 'bash {pane}'; timeout 30 {Tmux} wait-for done").Clean();
            Assert.Equal("hunter2 /usr:/opt\n", Box.Read("seen"));
        }
        finally
        {
            Box.Run(["sh", "-c", Tmux + " kill-server"]);
        }
    }

    [Fact]
    public void With_the_record_gone_what_the_snapshot_adds_is_taken_out()
    {
        var child = Child(
            "bash",
            "ep list --loaded; ep unload -q s; ep diff; echo ${MY_TOKEN-unset} $X_PATH ${ENVPROBE_LOADED-unset}"
        );
        var result = Box.Bash($"ep load -q s; rm $ENVPROBE_RECORD; bash {child}").Succeeded();
        Assert.Equal(["s", "unset /usr:/opt unset"], result.Lines);
        Assert.Contains("old values are lost", result.Error);
    }

    [RootFact]
    public void Records_that_no_process_has_inherited_are_swept()
    {
        // In a PID namespace of its own, no process hides its environment.
        var script = Child(
            "bash",
            """
            ep load -q s; sleep 60 & until grep -q ENVPROBE_RECORD /proc/$!/environ; do :; done; echo $ENVPROBE_RECORD
            for n in 1 2 3; do ep A=$n; ep save -q t$n; done; ep unload -q --all
            """
        );
        var needed = Box.Run(["unshare", "--pid", "--fork", "--mount-proc", "bash", script]).Succeeded().Lines;
        Assert.Equal(needed, Records);
    }

    [Fact]
    public void A_folder_of_records_that_others_can_write_to_is_not_used() =>
        Assert.Equal(
            "s unset\n",
            Box.Bash("mkdir -m 777 $XDG_RUNTIME_DIR/.envprobe-layers-$UID; ep load -q s; echo $ENVPROBE_LOADED ${ENVPROBE_RECORD-unset}").Clean()
        );

    [Fact]
    public void A_start_up_snapshot_that_is_missing_or_damaged_costs_a_warning()
    {
        Box.WriteSnapshot("gone", []);
        Box.WriteSnapshot("bad", []);
        Box.Envprobe("config", "startup", "add", "gone", "bad", "s").Clean();
        Box.Write(Box.Config + "/snapshots/bad.json", "{");
        File.Delete(Box.Config + "/snapshots/gone.json");
        var result = Box.Bash("echo $X_PATH; ep diff; ep undo --list", beforeHook: "set -eu").Succeeded();
        Assert.Equal("/s:/usr:/opt\n", result.Out);
        Assert.Matches(@"^\[WARNING\].*'gone'.*\n\[WARNING\].*bad.json.*\n$", result.Error);

        Box.Write(Box.Config + "/startup.json", "nonsense");
        Assert.Contains("startup.json", Box.Bash("true", beforeHook: "set -eu").Succeeded().Error);
    }

    [Fact]
    public void A_nested_shell_keeps_edits_and_regains_entries_that_a_profile_wiped()
    {
        Box.Envprobe("config", "startup", "add", "s").Clean();
        var child = Child("bash", "echo $MY_TOKEN $X_PATH; ep unload -q s; echo $X_PATH");
        Assert.Equal("mine /s:/login\n/login\n", Box.Bash($"ep MY_TOKEN=mine; X_PATH=/login bash {child}").Clean());
    }

    [Fact]
    public void With_no_start_up_snapshot_the_hook_does_not_call_and_entries_follow_a_rename()
    {
        Assert.Equal("t\n", Box.Bash("epc startup add s; ep rename s t; epc startup list; epc startup remove t").Clean());
        Box.Run(["strace", "-f", "-o", "trace", "-e", "trace=execve", .. new ShellUnderTest(Box, "bash").CommandFor(new ShellUnderTest(Box, "bash").Hook)]).Clean();
        Assert.DoesNotContain("\"config\"", Box.Read("trace"));
    }

    [Fact]
    public void A_hook_saved_by_an_earlier_release_is_told_of()
    {
        var hook = File.ReadAllText(Checkout.PathOf("tests/released/2.0/hooks/bash")).Replace(
            "/release/bin/envprobe",
            Checkout.Executable
        );
        Assert.Contains("save it again", new ShellUnderTest(Box, "bash", hook).Run("epc startup add s").Succeeded().Error);
    }

    private string Child(string shell, string script) => Box.WriteScript(Sandbox.HookLine(shell) + "\n" + script + "\n");
}
