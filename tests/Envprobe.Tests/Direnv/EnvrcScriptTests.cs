namespace Envprobe.Tests.Direnv;

/// <summary>An .envrc that is run keeps the promises that direnv makes to it.</summary>
public class EnvrcScriptTests : ScriptTest
{
    private const string Envrc = """{"script": ".envrc"}""";
    private const string WatchingEnvrc = """{"script": ".envrc", "watch": ["lock"]}""";

    [Theory]
    [InlineData("watch_file data; . ./data", Envrc)]
    [InlineData("watch_file data; . ./data", WatchingEnvrc)]
    [InlineData("dotenv_if_exists data", Envrc)]
    [InlineData("source_env data 2>/dev/null", WatchingEnvrc)]
    [InlineData("watch_dir .; . ./data", Envrc)]
    public void It_runs_again_at_the_next_prompt_when_a_file_that_it_watches_changes(string code, string include)
    {
        Box.Write("p/data", "export A=1");
        Script(code, include, file: ".envrc");
        Box.Expect(
            "bash",
            """
            $ cd p; echo $A
            1
            $ echo export A=2 >data
            $ echo $A $(wc -l <~/runs)
            2 2
            """
        );
    }

    [Fact]
    public void A_child_shell_watches_the_same_files()
    {
        Script("dotenv_if_exists data", Envrc, file: ".envrc");
        var child = Box.WriteScript(Sandbox.HookLine("bash") + "\necho A=1 >data; epc follow; echo $A");
        Assert.Equal("1\n", Shell($"go p; bash {child}").Clean());
    }

    [Fact]
    public void A_reload_outdates_a_cache_like_that_of_nix_direnv_and_touches_no_file()
    {
        Box.Write(
            ".config/direnv/direnvrc",
            """
            use_cache() {
                for file in $("$direnv" show_dump "$DIRENV_WATCHES" | sed -n 's/.*"[Pp]ath": "\(.*\)".*/\1/p'); do
                    [[ ! $file -nt ~/cache ]] || echo >>~/cache
                done
            }
            """
        );
        Script("use_cache", Envrc, file: ".envrc");
        var written = File.GetLastWriteTimeUtc(Box.Home + "/p/.envrc");
        Assert.Equal(["1", "2"], Shell("go p; go ..; go p; wc -l <~/cache; ep project reload; go .; wc -l <~/cache").Succeeded().Lines);
        Assert.Equal(written, File.GetLastWriteTimeUtc(Box.Home + "/p/.envrc"));
        Assert.Equal(3, Runs);
    }

    [Fact]
    public void It_gets_the_bash_and_the_strictness_of_direnvs_settings()
    {
        var bash = Box.WriteProgram("newer-bash", "newer=yes exec /bin/bash \"$@\"");
        Box.Write(".config/direnv/direnv.toml", $"[global]\nbash_path = \"{bash}\"\n# strict_env = true\n");
        Script("false\nexport A=$newer", Envrc, file: ".envrc");
        Assert.Equal("yes", ValuesIn("p", "A"));

        Box.Write(".config/direnv/direnv.toml", "[global]\nstrict_env  = true # Always.\n");
        Box.Envprobe("exec", "./p", "--", "true").Failed("failed with status 1");
        Script("export A=1", Envrc, file: ".envrc");
        Assert.Equal("1", ValuesIn("p", "A"));
    }

    [Fact]
    public void Require_allowed_takes_only_a_file_that_is_approved_with_the_script()
    {
        Box.Write("p/lock", "");
        Script("require_allowed lock\nexport A=1", Envrc, file: ".envrc");
        var result = Box.Envprobe("exec", "./p", "--", "true");
        Assert.Equal(1, result.Status);
        Assert.Contains("--watch lock", result.Error);

        Project("p", "", WatchingEnvrc);
        Assert.Equal("1", ValuesIn("p", "A"));
    }

    [Fact]
    public void An_example_gets_direnvs_library_too()
    {
        Script("path_add X_PATH bin; export OWN=$BASH_SOURCE", """{"script": ".envrc.example"}""", file: ".envrc.example");
        Assert.Equal("~/p/bin:/usr:/opt ./.envrc.example", ValuesIn("p", "X_PATH OWN"));
    }
}
