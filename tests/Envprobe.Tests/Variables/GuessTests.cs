namespace Envprobe.Tests.Variables;

/// <summary>A type that comes from a name's ending or a present value never changes or refuses a value.</summary>
public class GuessTests : SandboxTest
{
    [Theory]
    [InlineData("/prod.db", "/dev.db")]
    [InlineData("s3://o/y", "s3://b/x")]
    [InlineData("hdfs://one:8020/a", "hdfs://two:8020/b")]
    [InlineData("host:/old", "host:/new")]
    [InlineData(@"C:\old", @"C:\new")]
    [InlineData("/users/:id", "/posts/:id")]
    [InlineData("/a:/b", "s3://b/x")]
    public void A_guessed_list_with_no_evidence_is_replaced_whole(string first, string second)
    {
        Box.Bash($"ep set DB_PATH '{first}'; ep save -q one; ep set DB_PATH '{second}'; ep save -q two").Clean();
        Box.Write("second", $"export DB_PATH='{second}'");
        Assert.Equal(
            [second, first, second, second, "DB_PATH=" + second],
            Box.Bash(
                    $"""
                    ep load -q one; ep load -q two; printenv DB_PATH
                    ep unload -q two; printenv DB_PATH
                    ep import -q --merge second; printenv DB_PATH; ep undo
                    ep source -q second; printenv DB_PATH
                    printf '%s\0' 'DB_PATH={first}' 'DB_PATH={second}' | envprobe merge | tr '\0' '\n'
                    """
                )
                .Succeeded()
                .Lines
        );
    }

    [Theory]
    [InlineData("ep +X_PATH /s", "/s:/my")]
    [InlineData("ep add --position 1 X_PATH /s", "/s:/my")]
    [InlineData("export X_PATH=/s:/t", "/s:/t:/my")]
    [InlineData("export X_PATH=/s:$X_PATH", "/s:/my")]
    [InlineData("epc set X_PATH --type path; export X_PATH=/s", "/s:/my")]
    [InlineData("export X_PATH=/s", "/s")]
    [InlineData("ep +X_PATH /a; ep undo; export X_PATH=/s", "/s")]
    public void Evidence_makes_it_a_list(string edit, string loaded)
    {
        Box.Bash(edit + "; ep save -q s").Clean();
        Assert.Equal(loaded + "\n", Box.Bash("ep load -q s; echo $X_PATH", "export X_PATH=/my").Clean());
    }

    [Theory]
    [InlineData("ep load -q s; DB_PATH=/mine.db; ep unload -q s", "/mine.db")]
    [InlineData("ep DB_PATH=/dev.db; DB_PATH=/mine.db; ep undo", "/mine.db")]
    [InlineData("(ep DB_PATH=/dev.db); DB_PATH=/mine.db; ep list", "/dev.db")]
    [InlineData("DB_PATH=s3://b/x; ep doctor --fix DB_PATH", "s3://b/x")]
    public void No_later_step_merges_it_either(string steps, string result)
    {
        Box.WriteSnapshot("s", [("DB_PATH", "/dev.db")]);
        Assert.Equal(result, Box.Bash(steps + "; echo $DB_PATH", "export DB_PATH=/prod.db").Succeeded().Lines[^1]);
    }

    [Fact]
    public void A_url_that_an_older_snapshot_has_in_pieces_loads_whole()
    {
        Box.Write(".config/envprobe/snapshots/s.json", """{"variables": {"X_PATH": {"edits": [{"add": "s3"}, {"add": "//b/x"}]}}}""");
        Assert.Equal("s3://b/x\n", Box.Bash("ep load -q s; echo $X_PATH", "export X_PATH=s3://o/y").Clean());
    }

    [Theory]
    [InlineData("CUDA_VISIBLE_DEVICES", "0", "0,1")]
    [InlineData("V", "3.10", "3.10.2")]
    [InlineData("JOBS", "4", "auto")]
    [InlineData("SERIAL_PORT", "1", "/dev/ttyUSB0")]
    [InlineData("SERIAL_PORT", "1", "COM3")]
    [InlineData("PORT", "80", ":8080")]
    [InlineData("CATALINA_PID", "", "/run/c.pid")]
    [InlineData("CACHE_PORT", "null", "none")]
    public void A_value_that_shows_the_guess_wrong_is_set(string name, string before, string after) =>
        Assert.Equal(after + "\n", Box.Bash($"ep {name}={after}; printenv {name}", $"export {name}={before}").Clean());

    [Theory]
    [InlineData("import")]
    [InlineData("source")]
    public void A_file_is_refused_only_by_a_known_type(string command)
    {
        Box.Write("guessed", "export CACHE_PORT=null");
        Box.Write("known", "export SSH_AGENT_PID=null");
        Assert.Equal("null\n", Box.Bash($"ep {command} -q guessed; echo $CACHE_PORT").Clean());
        Box.Bash($"ep {command} known").Failed("could not convert");
    }
}
