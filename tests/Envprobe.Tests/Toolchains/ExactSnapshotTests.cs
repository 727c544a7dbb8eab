namespace Envprobe.Tests.Toolchains;

/// <summary>A snapshot says what it means, and a layer is what its file says.</summary>
public class ExactSnapshotTests : SandboxTest
{
    private const string InHost = "CFLAGS=-march=native HOST_CC=cc envprobe exec";
    private const string Show = "-- sh -c 'echo $CFLAGS, ${HOST_CC-unset}'";

    public ExactSnapshotTests() => Box.Write("sdk.sh", "export CFLAGS='-O2 -pipe'\n");

    [Theory]
    [InlineData("ep save sdk", "sdk")]
    [InlineData("ep project save", "./")]
    public void A_save_says_that_it_adds_and_can_be_told_otherwise_later(string save, string saved)
    {
        Assert.Contains($"To replace that instead: {save} --replace CFLAGS", Box.Bash($"ep source -q sdk.sh; {save}").Succeeded().Error);
        Assert.Equal("-march=native -O2 -pipe, cc\n", Box.Bash($"{InHost} {saved} {Show}").Clean());
        Box.Bash($"{save} --replace CFLAGS --unset HOST_CC", beforeHook: "export CFLAGS=-g").Succeeded();
        Assert.Equal("-O2 -pipe, unset\n", Box.Bash($"{InHost} {saved} {Show}").Clean());
    }

    [Theory]
    [InlineData("ep save -q sdk", "sdk")]
    [InlineData("ep project save -q", "./")]
    public void It_can_be_told_at_once(string save, string saved)
    {
        Box.Bash($"ep source -q sdk.sh; {save} --replace CFLAGS --unset HOST_CC").Succeeded();
        Assert.Equal("-O2 -pipe, unset\n", Box.Bash($"{InHost} {saved} {Show}").Clean());
    }

    [Theory]
    [InlineData("ep unload -q s; ep load -q s")]
    [InlineData(":")]
    public void Loading_a_changed_file_again_gives_only_what_it_says_now(string loading) =>
        Box.Expect(
            "bash",
            $$"""
            $ ep +X_PATH /old; ep GONE=1; ep save -q s; {{loading}}; ep A=1; ep save -q s; ep status | grep -c changed
            0
            $ echo '{"variables": {"X_PATH": {"edits": [{"add": "/new"}]} } }' >~/.config/envprobe/snapshots/s.json; ep status | grep -o 'its file.*'
            its file has changed: ep load s
            $ ep load -q s; echo $X_PATH ${GONE-gone}; ep status | grep -c changed; ep undo; echo $X_PATH
            /new gone
            0
            /old
            """
        );

    [Theory]
    [InlineData("ep save -q t --portable")]
    [InlineData("ep save -q t; ep save t --portable")]
    [InlineData("ep save -q s; ep copy --portable s t")]
    public void A_portable_snapshot_follows_the_home_folder_and_stays_so(string saving)
    {
        Box.Bash($"ep SDK=$HOME/sdk; ep 'PRICE=$$5'; {saving}; ep LATER=$HOME/later; ep save -q t").Clean();
        var printed = Box.Run(["env", "HOME=/other", $"XDG_CONFIG_HOME={Box.Home}/.config", "envprobe", "exec", "t", "--", "printenv", "SDK", "LATER", "PRICE"]);
        Assert.Equal("/other/sdk\n/other/later\n$$5\n", printed.Clean());
    }

    [Fact]
    public void Git_ignores_the_locks_and_private_parts_of_a_new_config_folder()
    {
        var script = "ep A=1; ep save -q s; ep project set --private B=2 2>/dev/null; cd ~/.config/envprobe; git init -q; git ls-files -o --exclude-standard";
        Assert.Equal([".gitignore", "snapshots/s.json"], Box.Bash(script).CleanLines());
    }

    [Fact]
    public void A_snapshot_that_includes_a_renamed_one_follows()
    {
        Box.Write(Box.Config + "/snapshots/c.json", """{"format": 2, "include": [{"snapshot": "a"}]}""");
        Assert.Equal("1\n", Box.Bash("ep A=1; ep save -q a; ep unload -q a; ep rename a b; ep exec c -- printenv A").Clean());
    }

    [Theory]
    [InlineData("bash", "build() { :; }; alias lx=ls; export A=1")]
    [InlineData("zsh", "build() { :; }; alias lx=ls; export A=1")]
    [InlineData("fish", "function build; end; alias lx=ls; set -gx A 1")]
    public void Source_names_the_functions_and_aliases_that_it_drops(string shell, string script)
    {
        Box.Write("env", script + "\n");
        var result = Box.Bash($"ep source --shell {shell} env").Succeeded();
        Assert.Equal("This shell gets only variables, and not the functions or aliases of env: build, lx.\n", result.Error);
        Assert.Equal("New variable 'A' will be created with value '1'.\n", result.Out);
    }

    [Fact]
    public void A_save_tells_of_what_ends_with_the_session() =>
        Assert.Contains("To take that out: ep delete s DISPLAY SSH_AUTH_SOCK", Box.Bash("export DISPLAY=:1 SSH_AUTH_SOCK=/tmp/a A=1; ep save s").Error);

    [Fact]
    public void An_unload_tells_of_what_Modules_still_believes()
    {
        Box.Write("modules/tool", "#%Module\nsetenv TOOL 1\n");
        var script = "eval \"$(MODULEPATH=~/modules modulecmd bash load tool)\"; ep save -q s; ep unload s";
        Assert.Matches("LOADEDMODULES still says tool.*module purge", Box.Bash(script).Succeeded().Error);
    }
}
