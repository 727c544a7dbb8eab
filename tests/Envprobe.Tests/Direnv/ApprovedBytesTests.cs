namespace Envprobe.Tests.Direnv;

/// <summary>Only the bytes that were approved run, and count.</summary>
public class ApprovedBytesTests : ScriptTest
{
    private const string WatchingLibrary = """{"script": "env.sh", "watch": ["lib.sh"]}""";

    public ApprovedBytesTests() => Box.Envprobe("project", "deny", "--tree", Box.Home).Clean();

    [Theory]
    [InlineData("env.sh")]
    [InlineData(".envrc")]
    public void A_script_that_is_replaced_as_bash_starts_does_not_run(string file)
    {
        Script("export A=approved", $$"""{"script": "{{file}}", "watch": ["lock"]}""", file: file);
        Box.Write("other", "touch ~/ran; export A=other");
        Box.WriteProgram(Box.PathOf("bin/bash"), $"[ ! -e ~/other ] || mv ~/other ~/p/{file}; exec /bin/bash \"$@\"");
        Box.Environment["DIRENV_BASH"] = Box.PathOf("bin/bash");
        Allow();

        Box.Envprobe("exec", "./p", "--", "true").Failed($"p/{file} changed while");
        Assert.False(Box.Has("ran"));
        Assert.Equal(1, Runs);
        Assert.Empty(Directory.GetFileSystemEntries(Box.PathOf("run")));
    }

    [Fact]
    public void No_result_counts_if_a_watched_file_was_swapped_out_and_back()
    {
        Box.Write("p/lib.sh", "export A=approved");
        Box.Write("other", "export A=other");
        Script("[ -e ~/other ] || { . ./lib.sh; return; }; cp lib.sh ~/own; mv ~/other lib.sh; . ./lib.sh; mv ~/own lib.sh", WatchingLibrary);
        Allow();
        var result = Shell("go p; echo ${A-unset}; go ..; go p; echo $A").Succeeded();
        Assert.Equal(["unset", "approved"], result.Lines);
        Assert.Contains("lib.sh changed while env.sh was being run", result.Error);
    }

    [Fact]
    public void One_that_was_written_over_and_back_makes_the_script_run_again()
    {
        Box.Write("p/lib.sh", "export A=approved");
        Box.Write("other", "export A=other");
        Script("[ -e ~/other ] || { . ./lib.sh; return; }; cp lib.sh ~/own; cp ~/other lib.sh; rm ~/other; . ./lib.sh; cp ~/own lib.sh", WatchingLibrary);
        Allow();
        Assert.Equal("approved", ValuesIn("p", "A"));
    }

    [Fact]
    public void A_script_may_write_its_lock_file_anew()
    {
        Box.Write("p/lock", "1\n");
        Script("echo 1 >lock; export A=1", Watching);
        Allow();
        Assert.Equal("1", ValuesIn("p", "A"));
    }

    [Fact]
    public void A_script_and_what_it_calls_know_their_own_paths_and_lines()
    {
        Box.Environment["BASH_ENV"] = "$HOME/start.sh";
        Box.Write("start.sh", "started=${BASH_SOURCE[0]}");
        Box.Write("p/lib.sh", "export LIB=${BASH_SOURCE[0]},${BASH_SOURCE[1]}");
        Script("own() { echo $BASH_SOURCE; }; . ./lib.sh; cd /\nexport OWN=${BASH_SOURCE[0]}:$LINENO CALLED=$(own) STARTED=$started", Plain);
        Allow();
        Assert.Equal("~/p/env.sh:3 ~/p/env.sh ./lib.sh,~/p/env.sh ~/start.sh $HOME/start.sh", ValuesIn("p", "OWN CALLED LIB STARTED BASH_ENV"));
    }

    [Theory]
    [InlineData("own() {\n  export OWN=${BASH_SOURCE[0]}\n}\nown\nreturn\nOWN=late")]
    [InlineData("export OWN=${BASH_ARGV[0]}")]
    [InlineData("export OWN=${BASH_SOURCE[${#BASH_SOURCE[@]}-1]}")]
    [InlineData("-x 2>/dev/null\nexport OWN=$BASH_SOURCE \\\n  OTHER=1 \\\n\n")]
    public void The_copy_runs_as_the_file_itself_would(string script)
    {
        Script("", Plain);
        Box.Write("p/env.sh", script);
        Allow();
        Assert.Equal("~/p/env.sh", ValuesIn("p", "OWN"));
    }

    [Fact]
    public void Windows_line_endings_in_a_script_are_told_of()
    {
        Script("export A=1\r", Plain);
        Allow();
        Assert.Contains("env.sh has Windows line endings", Shell("go p").Succeeded().Error);
    }

    [Fact]
    public void A_script_that_is_no_text_is_refused()
    {
        Script("", Plain);
        Box.Write("p/env.sh", "e\0xport A=1");
        Allow();
        var result = Box.Envprobe("exec", "p", "--", "true");
        Assert.Equal(1, result.Status);
        Assert.Contains("env.sh holds a NUL byte", result.Error);
    }

    [Theory]
    [InlineData("secret = \"plum tree\"", "secret = ********")]
    [InlineData("Plum-2026!plum\n1.4.0-1", "| 1.4.0-1")]
    [InlineData("db:5432:app:me:plum", "| ********")]
    [InlineData("-----BEGIN PRIVATE KEY-----\nplum/+Q==\n-----END PRIVATE KEY-----", "| -----END")]
    [InlineData("# don't\nMY_SECRET=\"a pear\na plum\"\nrun 'it'", "| run 'it'")]
    [InlineData("DSN=\"db pw plum-2-long\"\r\nDB_PASSWORD=plum-2-long\r\n", "db pw ********")]
    [InlineData("# MY_SECRET=\"\nrun it\n# \"", "| run it")]
    public void The_review_masks_the_secrets_of_a_watched_file(string content, string shown)
    {
        Box.Write("p/lock", content);
        Script("", Watching);
        var review = Box.Envprobe("project", "allow", "p").Clean();
        Assert.DoesNotContain("plum", review);
        Assert.Contains(shown, review);
        Assert.Equal("", Box.Run(["grep", "-r", "plum", ".local"]).Out);
    }

    [Theory]
    [InlineData("lock")]
    [InlineData("../lock")]
    public void One_that_is_not_in_git_is_masked_whole(string path)
    {
        Script("", $$"""{"script": "env.sh", "watch": ["{{path}}"]}""");
        Box.Write("p/" + path, "a ripe plum");
        Box.Write("p/.gitignore", "lock");
        Box.Run(["git", "init", "-q", "p"]).Succeeded();
        Assert.Contains("depend on '********'  [hidden, new]", Box.Envprobe("project", "allow", "p").Clean());
        Assert.Contains("depend on 'a ripe plum'", Box.Envprobe("project", "show", "--reveal", "p").Succeeded().Out);
        Assert.Equal("", Box.Run(["grep", "-r", "plum", ".local"]).Out);
    }

    [Fact]
    public void The_review_shows_the_changed_lines_of_a_watched_file_without_its_secrets()
    {
        Box.Write("p/lib.sh", "export A=1\nexport B=1\n");
        Script(". ./lib.sh", WatchingLibrary);
        Allow();
        Box.Write("p/lib.sh", "export A=1\nexport B=2\nexport MY_TOKEN='hunter2 x'; touch ran\nOTHER_TOKEN=$(curl x)\n");
        const string Changes = """
            - | export B=1
            + | export B=2
            + | export MY_TOKEN=********; touch ran  [hidden, new]
            + | OTHER_TOKEN=$(curl x)
            """;
        Assert.Contains($"lib.sh:\n{Changes}\nIt runs", Box.Envprobe("project", "allow", "-n", "p").Clean());
        Assert.Contains("'hunter2 x'", Box.Envprobe("project", "allow", "--reveal", "p").Clean());
        Assert.Equal("", Box.Run(["grep", "-r", "hunter2", ".local"]).Out);

        Box.Write("p/lib.sh", new string('#', 20_000));
        Assert.Contains("bytes, which are not shown", Box.Envprobe("project", "allow", "p").Clean());
    }

    private void Allow() => Box.Envprobe("project", "allow", "p").Clean();
}
