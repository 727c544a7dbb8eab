namespace Envprobe.Tests.Variables;

/// <summary>What an unset list stands for.</summary>
public class UnsetListTests : SandboxTest
{
    [Theory]
    [InlineData("LD_LIBRARY_PATH", "/sdk:$LD_LIBRARY_PATH", "/my", "/sdk:/my", "/sdk")]
    [InlineData("PYTHONPATH", "$PYTHONPATH:/sdk", "/my", "/my:/sdk", "/sdk")]
    [InlineData("PYTHONPATH", "/a:$PYTHONPATH:/z", "/my", "/a:/my:/z", "/a:/z")]
    [InlineData("CFLAGS", "-O2 $CFLAGS", "-g", "-O2 -g", "-O2")]
    [InlineData("no_proxy", "db,$no_proxy", "localhost", "db,localhost", "db")]
    [InlineData("MANPATH", "/sdk:$MANPATH", "/my", "/sdk:/my", "/sdk:")]
    [InlineData("XDG_CONFIG_DIRS", "/sdk:$XDG_CONFIG_DIRS", "/my", "/sdk:/my", "/sdk:/etc/xdg")]
    public void An_empty_entry_marks_where_the_old_value_goes(
        string name,
        string value,
        string mine,
        string overMine,
        string alone
    )
    {
        Box.Bash($"export {name}=\"{value}\"; ep save -q s").Clean();
        Assert.Equal(overMine + "\n", Box.Bash($"ep load -q s; printenv {name}", $"export {name}={mine}").Clean());
        Assert.Equal(alone + "\n", Box.Bash($"ep load -q s; printenv {name}").Clean());
    }

    [Fact]
    public void So_does_one_that_an_older_snapshot_adds()
    {
        Box.Write(".config/envprobe/snapshots/s.json", """{"variables": {"PYTHONPATH": {"edits": [{"add": "/sdk"}, {"add": ""}]}}}""");
        Assert.Equal("/sdk:/my\n", Box.Bash("ep load -q s; echo $PYTHONPATH", "export PYTHONPATH=/my").Clean());
    }

    [Theory]
    [InlineData("XDG_DATA_DIRS", "/x:/usr/local/share:/usr/share")]
    [InlineData("KUBECONFIG", "/x:~/.kube/config")]
    [InlineData("TERMINFO_DIRS", "/x:")]
    [InlineData("JULIA_LOAD_PATH", "/x:")]
    [InlineData("MODULEPATH", "/x")]
    [InlineData("GIT_CEILING_DIRECTORIES", "/x")]
    [InlineData("AMENT_PREFIX_PATH", "/x")]
    public void Adding_keeps_the_default_and_taking_it_back_leaves_it_unset(string name, string added)
    {
        added = added.Replace("~", Box.Home);
        var print = $"echo ${{{name}-unset}}";
        Assert.Equal(
            [added, "unset"],
            Box.Bash($"ep +{name} /x; {print}; ep undo; {print}; ep redo; ep save -q s").Succeeded().Lines
        );
        Assert.Equal($"{added}\nunset\n", Box.Bash($"ep load -q s; {print}; ep unload -q s; {print}").Clean());
        Assert.Equal("/x:/my\n", Box.Bash($"ep load -q s; {print}", $"export {name}=/my").Clean());
    }

    [Theory]
    [InlineData("KUBECONFIG", "$HOME/.kube/config:/other")]
    [InlineData("CLASSPATH", ".:/my.jar")]
    [InlineData("MANPATH", "/my:")]
    public void A_value_that_replaced_the_default_does_so_again_and_takes_nothing_from_a_list_that_is_set(string name, string mine)
    {
        Box.Bash($"export {name}=/x; ep save -q s; ep unload s; export {name}=/x; ep save -q ./s.json").Clean();
        foreach (var snapshot in (string[])["s", "./s.json"])
        {
            var script = $"ep load -q {snapshot}; printenv {name}";
            Assert.Equal("/x\n", Box.Bash(script).Clean());
            Assert.Equal($"/x:{mine.Replace("$HOME", Box.Home)}\n", Box.Bash(script, $"export {name}={mine}").Clean());
        }
    }

    [Fact]
    public void Removing_what_the_default_lacks_leaves_it_unset() =>
        Assert.Equal("unset\n", Box.Bash("ep -XDG_DATA_DIRS /none; echo ${XDG_DATA_DIRS-unset}").Clean());

    [Theory]
    [InlineData("ep +SSL_CERT_DIR /x; ep +SSL_CERT_DIR /y")]
    [InlineData("ep load -q s; ep load -q s")]
    public void A_default_that_cannot_be_known_earns_one_warning(string commands)
    {
        Box.Bash("ep +SSL_CERT_DIR /x; ep save -q s").Succeeded();
        var warning = Assert.Single(Box.Bash(commands).Succeeded().Error.TrimEnd().Split('\n'));
        Assert.StartsWith("[WARNING] SSL_CERT_DIR was unset", warning);
    }
}
