namespace Envprobe.Tests.Plugins;

public class ContainmentTests : PluginTest
{
    [Theory]
    [InlineData("\n  nonsense();\nmore();", "bad.csx:2:3: error CS0103: The name 'nonsense' does not exist")]
    [InlineData("\nthrow new Exception(\"two\\nlines\");", "bad.csx:2:1: Exception: two lines")]
    [InlineData("while (true) { }", "bad.csx: it gave no answer within 3 seconds")]
    [InlineData("var idle = 1;", "bad.csx: it registers nothing")]
    [InlineData("Environment.Exit(0);", "bad.csx: it ended the program")]
    [InlineData("int Down(int n) => Down(n) + 1; Down(0);", "bad.csx: it overflowed the stack")]
    [InlineData(
        "string Down(string n) => Down(n) + n; RegisterHeuristic(\"r\", (name, env) => Down(name));",
        "bad.csx: it overflowed the stack"
    )]
    [InlineData("RegisterHeuristic(\"r\", (name, env) => { while (true) { } });", "bad.csx: it gave no answer")]
    [InlineData("RegisterHeuristic(\"a b\", (name, env) => null);", "'a b' is not a kind name")]
    [InlineData("Types.Register(\"text\", typeof(string));", "not a concrete VariableType")]
    [InlineData("class T : VariableType { public T() => throw new Exception(\"no\"); } RegisterType<T>(\"t\");", "Exception: no")]
    public void A_plugin_that_fails_to_load_is_named_once_and_the_command_goes_on(string script, string cause)
    {
        Plugin("bad.csx", script);
        Example("dirs.csx");
        var result = Box.Bash("ep +A_DIRS /a; echo $A_DIRS").Succeeded();
        Assert.Equal("/a\n", result.Out);
        Assert.StartsWith("[WARNING] Plugin " + Box.Config, result.Error);
        Assert.Contains(cause, Assert.Single(result.Error.Split('\n')[..^1]));
        Assert.Contains("bad.csx", Trace("get", "A"));
        Assert.DoesNotContain("\"inspect\"", Box.Read("trace"));
        Assert.Matches(@"bad\.csx +failed", Box.Envprobe("config", "plugins", "list").Clean());
    }

    [Theory]
    [InlineData("throw new Exception(\"oops\")", "bad.csx:1:")]
    [InlineData("{ while (name != \"EXAMPLE\") { } return null; }", "no answer")]
    public void A_heuristic_that_fails_when_asked_is_dropped_for_the_rest_of_the_command(string body, string cause)
    {
        Plugin("bad.csx", $"RegisterHeuristic(\"bad\", (name, env) => {body});");
        Example("dirs.csx");
        var result = Box.Bash("export A_DIRS=/a:/b B=1; ep % -u", "export A_DIRS=/a").Succeeded();
        Assert.EndsWith(" /a\n+/b\n", result.Out);
        Assert.Contains(cause, Assert.Single(result.Error.Split('\n')[..^1]));
    }

    [Fact]
    public void A_thread_of_the_plugins_own_that_throws_does_not_end_the_command()
    {
        Plugin(
            "bad.csx",
            "var thread = new System.Threading.Thread(() => throw new Exception(\"oops\")); thread.Start(); thread.Join();"
                + Rule("X", "\"path\"")
        );
        Assert.Equal(("path", "[WARNING] A plugin's own thread failed: Exception: oops\n"), Ask("X"));
    }

    [Fact]
    public void A_type_that_throws_checks_nothing()
    {
        Plugin(
            "bad.csx",
            "class T : VariableType { public override string Validate(string value) => value[9..]; } RegisterType<T>(\"string\");"
        );
        var result = Box.Bash("ep A=x; echo $A").Succeeded();
        Assert.Equal("x\n", result.Out);
        Assert.Contains("ArgumentOutOfRangeException", result.Error);
    }

    [Fact]
    public void A_shell_that_throws_writes_no_code()
    {
        var script = Box.Envprobe("config", "plugins", "new", "shell", "mine").Clean().Trim();
        File.WriteAllText(script, File.ReadAllText(script).Replace("=> $\"unset {name}\"", "=> throw new Exception(\"oops\")"));
        var result = Box.Run([
            "sh",
            "-c",
            "eval \"$(envprobe config hook mine)\"; ep ^USER || { ep A=1; echo $USER $A; exit 1; }",
        ]);
        Assert.Equal("tester 1\n", result.Failed("Exception: oops").Out);
    }

    [Fact]
    public void A_plugin_that_exits_when_asked_is_named_and_is_no_success()
    {
        Plugin(
            "bad.csx",
            "RegisterHeuristic(\"bad\", (name, env) => { if (name == \"PATH\") Environment.Exit(0); return null; });"
        );
        Box.Envprobe("PATH").Failed("bad.csx ended the program");
    }

    [Fact]
    public void What_a_plugin_prints_goes_to_stderr_and_it_reads_no_input()
    {
        Plugin(
            "noisy.csx",
            """
            RegisterHeuristic("noisy", (name, env) =>
            {
                Console.WriteLine("console " + Console.ReadLine());
                System.Diagnostics.Process.Start("/bin/echo", "child").WaitForExit();
                return null;
            });
            """
        );
        Assert.Equal(
            new Result(0, "USER=tester\ninput\n", "console \nchild\n"),
            Box.Run(["sh", "-c", "envprobe USER; cat"], "input\n")
        );
        Box.WriteSnapshot("s", [("A", "1")]);
        Assert.Equal("1\n", Box.Envprobe("exec", "s", "--", "printenv", "A").Out);
    }

    [Fact]
    public void Neither_compiling_nor_printing_switches_the_terminals_keypad()
    {
        Plugin("noisy.csx", "Console.WriteLine(\"hello\");" + Rule("X", "\"path\""));
        Box.Environment["TERM"] = "xterm";
        Assert.Equal("hello\r\nUSER=tester\r\n", Box.Run(["script", "-qec", "envprobe USER", "/dev/null"]).Clean());
    }

    [Fact]
    public void Of_two_plugins_with_one_kind_the_first_by_name_is_used()
    {
        Plugin("a.csx", Rule("X", "\"path\""));
        Plugin("b.csx", Rule("X", "\"secret\"") + Rule("Y", "\"secret\"", name: "other"));
        Assert.Equal("path", Ask("X").Kind);
        Assert.Matches(@"b\.csx: its heuristic rule clashes with that of .*a\.csx", Ask("Y").Warnings);
        Assert.Equal("secret", Ask("Y").Kind);
        Assert.Equal(1, Box.Envprobe("config", "plugins", "check").Status);
    }

    [Fact]
    public void Check_prints_every_diagnostic()
    {
        Plugin("bad.csx", "one();\ntwo();");
        var result = Box.Envprobe("config", "plugins", "check");
        Assert.Equal(1, result.Status);
        Assert.Collection(
            result.Lines,
            line => Assert.Contains("bad.csx:1:1", line),
            line => Assert.Contains("bad.csx:2:1", line)
        );
    }

    [Theory]
    [InlineData("a.csx")]
    [InlineData("_b.csx")]
    [InlineData("")]
    public void Code_that_others_can_write_is_refused_for_as_long_as_they_can(string exposed)
    {
        Plugin("a.csx", "#load \"_b.csx\"");
        Plugin(
            "_b.csx",
            "File.AppendAllText(Environment.GetEnvironmentVariable(\"HOME\") + \"/ran\", \"\");" + Rule("X", "\"path\"")
        );
        Box.Run(["chmod", "o+w", Path.Combine(Box.Config, "plugins", exposed)]).Clean();
        Assert.Contains("is world-writable", Ask("X").Warnings);
        Assert.False(Box.Has("ran"));
        Box.Run(["chmod", "-R", "o-w", Box.Config]).Clean();
        Assert.Equal(("path", ""), Ask("X"));
    }

    [RootFact]
    public void Another_users_plugin_is_refused_even_when_it_is_cached()
    {
        var script = Plugin("a.csx", Rule("X", "\"path\""));
        Ask("X");
        Box.Run(["chown", "nobody", script]).Clean();
        Assert.Equal("string", Ask("X").Kind);
        Assert.Contains("belongs to another user", Ask("X").Warnings);
    }
}
