namespace Envprobe.Tests.Direnv;

/// <summary>A script's kept result is right or absent, and leaves no secret behind.</summary>
public class KeptResultTests : ScriptTest
{
    private const string FindSecret = "grep -rls hunter2 ~/.cache ~/.local $XDG_RUNTIME_DIR/.envprobe-* $TMPDIR || :";

    [Theory]
    [InlineData("export TMUX_PANE=%2 OLDPWD=/; go p; go ..; go p", 0)]
    [InlineData("ep exec ./p -- true", 0)]
    [InlineData("echo 2 >p/lock; go p", 1)]
    [InlineData("echo >>p/env.sh; go p", 1)]
    [InlineData("echo GIVEN=2 >p/.env; go p", 1)]
    [InlineData("export ANY=1; go p", 1)]
    [InlineData("(ANY=1 envprobe exec ./p -- true); go p", 1)]
    [InlineData("go p; ep project reload", 1)]
    [InlineData("export ANY=1; go p; ep project reload; go ..; unset ANY; go p", 3)]
    [InlineData("ep project allow p >/dev/null; ep project forget p 2>/dev/null; go p", 1)]
    [InlineData("for ANY in 1 2 3 4 5; do export ANY; sleep 0.02; go p; go ..; done; unset ANY; go p", 6)]
    public void It_is_used_until_something_that_went_into_it_changes(string between, int moreRuns)
    {
        Box.Environment["TMUX_PANE"] = "%1";
        Box.Write("p/.env", "GIVEN=1");
        Script("export X_PATH=/made:$X_PATH", """{"file": ".env"}, """ + Watching);
        Shell("go p").Clean();
        Shell(between).Clean();
        Assert.Equal(1 + moreRuns, Runs);
        Assert.Equal("/made:/new\n", Shell("X_PATH=/new; go p; echo $X_PATH").Clean());
    }

    [Theory]
    [InlineData(". ./l*k", "export SDK=1", "echo $SDK", "1")]
    [InlineData(". ./activate", "export VIRTUAL_ENV=/v", "echo $VIRTUAL_ENV", "/v")]
    [InlineData("[[ :$X_PATH: == *:$HOME/sdk:* ]] || X_PATH=$HOME/sdk:$X_PATH", "X_PATH=$HOME/sdk", "echo ${X_PATH#$HOME}", "/sdk:/usr:/opt")]
    [InlineData("export CXXFLAGS=\"$CFLAGS -x\"", "export CFLAGS=-O2", "echo \"[$CXXFLAGS]\"", "[ -x]")]
    [InlineData("export AGENT=x$SSH_AUTH_SOCK", "export SSH_AUTH_SOCK=/first", "echo $AGENT", "x/own")]
    [InlineData("export AGENT=x$SSH_AUTH_SOCK", "unset SSH_AUTH_SOCK", "echo $AGENT", "x/own")]
    [InlineData("export AGENT=x${SSH_AUTH_SOCK#/}", "export SSH_AUTH_SOCK=/first", "echo $AGENT", "xown")]
    public void One_that_depends_on_what_the_shell_had_is_not_used_in_another(string script, string had, string show, string shown)
    {
        Box.Environment["SSH_AUTH_SOCK"] = "/own";
        Box.Write("p/lock", "export SDK=1");
        Box.Write("p/activate", "export VIRTUAL_ENV=/v");
        Script(script, Watching);
        Shell(had + "; go p").Succeeded();
        Assert.Equal(shown + "\n", Shell("go p; " + show).Succeeded().Out);
    }

    [Theory]
    [InlineData("export TMPDIR=$(mktemp -d); export MADE=$TMPDIR")]
    [InlineData("export CFLAGS=\"-O2 -I$(mktemp -d)\"; export MADE=$(ls -d $TMPDIR/tmp.*)/..")]
    public void One_that_names_a_folder_which_has_gone_is_not_used(string script)
    {
        Script(script, Watching);
        Shell("go p; go ..; go p; go ..; rm -r $TMPDIR/tmp.*; go p; test -d $MADE").Clean();
        Assert.Equal(2, Runs);
    }

    [Theory]
    [InlineData("export MY_TOKEN=$(cat ~/key); export COPY=x$MY_TOKEN", "")]
    [InlineData("export COPY=x-$LICENCE", """ "LICENCE": {"from": "file:${HOME}/key"} """)]
    public void One_with_a_secret_is_kept_for_this_shell_alone(string script, string ofOuterProject)
    {
        Box.Write("key", "hunter2");
        Project(".", ofOuterProject);
        Script(script, Watching);
        var enter = "cd /; go ~/p; go /; go ~/p; ep env; ep why COPY; ";
        Assert.DoesNotMatch("hunter2|result", Shell(enter + FindSecret).Clean());
        Assert.Equal(1, Runs);
        Assert.Equal("", Box.Run(["sh", "-c", "envprobe exec ./p -- true; " + FindSecret]).Clean());
        Assert.Equal(2, Runs);
    }

    [Fact]
    public void A_reload_in_another_shell_outdates_that_too()
    {
        Box.Write("key", "first");
        Script("export MY_TOKEN=$(cat ~/key)", Watching);
        const string Elsewhere = """bash -c 'eval "$(envprobe config hook bash)"; cd p; ep project reload'""";
        Assert.Equal("second\n", Shell($"go p; go ..; echo second >key; {Elsewhere}; go p; echo $MY_TOKEN").Succeeded().Out);
    }

    [Fact]
    public void Without_watch_there_is_none()
    {
        Script("export A=1", Plain);
        Shell("go p; go .; go ..; go p").Clean();
        Assert.Equal(2, Runs);
    }

    [Fact]
    public void With_a_pattern_in_the_file_there_is_none_and_that_is_told()
    {
        Script("export A=1", """{"script": "env.sh", "watch": ["conf/*.txt"]}""");
        Assert.Contains("A pattern cannot be watched", Shell("go p; go ..; go p").Succeeded().Error);
        Assert.Equal(2, Runs);
    }

    [Fact]
    public void None_is_read_from_a_folder_that_others_can_write_to()
    {
        Script("export A=1", Watching);
        Shell("go p; go ..; chmod 777 $XDG_RUNTIME_DIR/.envprobe-results-*; go p").Clean();
        Assert.Equal(2, Runs);
    }

    [Theory]
    [InlineData("go .")]
    [InlineData("envprobe exec ./p -- true")]
    public void Those_of_the_release_before_are_deleted(string command)
    {
        Script("export A=1", Watching);
        Box.Run(["cp", "-R", "--no-preserve=mode", Checkout.PathOf("tests/released/2.2/home/.cache"), Box.Home]).Clean();
        Assert.True(Box.Has(".cache/envprobe/scripts"));
        Shell(command).Clean();
        Assert.False(Box.Has(".cache/envprobe/scripts"));
    }

    [Fact]
    public void What_a_killed_run_leaves_is_swept_by_the_next()
    {
        Script("[ -e ~/killed ] || { touch ~/killed; kill -9 $PPID $$; }", Plain);
        const string Count = "ls $XDG_RUNTIME_DIR | grep -c script";
        Assert.Equal("1\n0\n", Box.Run(["sh", "-c", $"for run in 1 2; do envprobe exec ./p -- true; {Count}; done; :"]).Out);
    }
}
