using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Exchange;

public class ImportAndExportTests : SandboxTest
{
    public static TheoryData<string> Shells => Dialect.Names;

    [Fact]
    public void An_import_is_a_change_like_any_other()
    {
        Box.Write(".env", "JOBS=auto\nMY_TOKEN=hunter2\nX_PATH=/new:$X_PATH\nCODE=$(touch ran)\n");
        Box.Expect(
            "bash",
            """
            $ ep import -n .env; echo $JOBS
            Variable 'JOBS' will be changed from '4' to 'auto'.
            New variable 'MY_TOKEN' will be created with value '********'.
            For variable 'X_PATH' the element '/new' will be added.
            New variable 'CODE' will be created with value '$(touch ran)'.
            4
            $ ep import -q .env; echo $JOBS $MY_TOKEN $X_PATH; ep undo; ep %
            auto hunter2 /new:/old
            $ printf 'n\nn\ny\nn\n' | ep import -p .env >/dev/null; ep export
            X_PATH=/new:/old
            """,
            "export JOBS=4 X_PATH=/old"
        );
        Assert.False(Box.Has("ran"));
    }

    [Theory]
    [InlineData(@"X_PATH=/b:/c\0HOME=/other\0A\0PWD=/\0_=x\0", "", "/a:/b:/a:/c /home/you unset")]
    [InlineData(@"X_PATH=/x\0X_PATH\0X_PATH=/c:/c\0X_PATH=/d", "", "/c:/c:/d /home/you 1")]
    [InlineData(@"X_PATH=/b:/c\0HOME=/other\0PWD=/\0", "--replace", "/b:/c /other 1")]
    [InlineData(@"X_PATH=/b:/c\nHOME=/other\n", "", "/b:/c /other 1")]
    [InlineData(@"X_PATH=/b:/c\nHOME=/other\n", "--merge", "/a:/b:/a:/c /home/you 1")]
    [InlineData(@"X_PATH=/c", "--format nul", "/a:/b:/a:/c /home/you 1")]
    [InlineData("{\"A\": null}", "", "/a:/b:/a /home/you unset")]
    public void Nul_input_merges_and_the_others_assign(string input, string option, string result) =>
        Box.Expect(
            "bash",
            $$"""
            $ printf '{{input}}' | ep import -q {{option}} -
            $ echo $X_PATH $HOME ${A-unset}; [[ $PWD != / ]] || echo moved
            {{result}}
            """,
            "export X_PATH=/a:/b:/a A=1"
        );

    [Theory]
    [InlineData("A=1\nbroken line\n", ".env, line 2")]
    [InlineData("A=1\nSSH_AGENT_PID=http\n", "could not convert")]
    [InlineData("A=1\nB=$BIG$BIG\n", "128 KiB")]
    public void Nothing_is_half_applied(string content, string cause)
    {
        Box.Environment["BIG"] = new string('x', 70_000);
        Box.Write(".env", content);
        Assert.Equal("", Box.Bash("ep import .env || { ep %; exit 1; }").Failed(cause).Out);
    }

    [Fact]
    public void Bytes_of_a_legacy_code_page_are_kept_with_a_warning()
    {
        Box.Write(".env", "A=1\nB=caf\udce9\nSSH_AGENT_PID=http");
        var result = Box.Bash("ep import -q --force .env; echo $B $SSH_AGENT_PID").Succeeded();
        Assert.Equal("caf\udce9 http\n", result.Out);
        Assert.StartsWith("[WARNING] .env, line 2: this is not UTF-8", result.Error);
    }

    [Theory]
    [InlineData("nul")]
    [InlineData("dotenv")]
    [InlineData("json")]
    public void An_exported_snapshot_imports_unchanged(string format)
    {
        var values = Seeded.Bytes.Take(100).Select((value, index) => ("V" + index, value)).Append(("X_PATH", "/a::/a")).ToList();
        Box.WriteSnapshot("s", values);
        Box.Write("exported", Box.Envprobe("export", "s", "--format", format).Clean());
        var imported = Box.Bash("ep import -q exported; env -0").Succeeded().Out.Split('\0');
        Assert.Empty(values.Select(one => $"{one.Item1}={one.Item2}").Except(imported));
    }

    [Theory, MemberData(nameof(Shells))]
    public void Exported_code_gives_the_same_values_and_runs_nothing_in_them(string name)
    {
        var shell = new ShellUnderTest(Box, name);
        var values = Seeded
            .Text.Take(150)
            .Select((value, index) => ("V" + index, value))
            .Append(("PATH", "/usr/bin:/x y"))
            .ToList();
        Box.WriteSnapshot("s", [.. values, ("USER", null)]);
        var result = Box.Run(shell.CommandFor(Box.Envprobe("export", "s", "--format", shell.Kind).Clean(), "/usr/bin/env -0"))
            .Clean()
            .Split('\0');
        Assert.Empty(values.Select(one => $"{one.Item1}={one.Item2}").Except(result));
        Assert.DoesNotContain("USER=tester", result);
        Assert.False(Box.Has("ran"));
    }

    [Theory]
    [InlineData("dotenv", "USER", null)]
    [InlineData("dotenv", "A-B", "1")]
    [InlineData("bash", "A;touch ran", "1")]
    [InlineData("zsh", "HISTSIZE", "a[$(touch ran)]")]
    [InlineData("pwsh", "RAW", "")]
    public void What_a_format_cannot_hold_is_refused_by_name(string format, string name, string? value)
    {
        Box.WriteSnapshot("s", [("A", "fine"), (name, name == "RAW" ? "\udcff" : value)]);
        Assert.Equal("", Box.Envprobe("export", "s", "--format", format).Failed(name).Out);
    }

    [Theory]
    [InlineData("a.b=1\nA=1\n")]
    [InlineData("{\"a.b\": 1, \"A\": 1}")]
    public void A_name_that_no_shell_can_hold_is_skipped_with_a_warning(string content)
    {
        Box.Write("file", content);
        var result = Box.Bash("ep import -q file; ep export").Succeeded();
        Assert.Equal("A=1\n", result.Out);
        Assert.StartsWith("[WARNING] file, line 1: skipped, as 'a.b' is not a valid name", result.Error);
    }

    [Theory]
    [InlineData("export A=1 B=2")]
    [InlineData("A=1; export A")]
    public void A_line_that_a_shell_would_read_as_two_statements_earns_a_warning(string line)
    {
        Box.Write("file", line);
        Assert.Contains("line 1: all the rest of the line is the value of A", Box.Bash("ep import file").Succeeded().Error);
    }

    [Theory]
    [InlineData("dotenv", false)]
    [InlineData("fish", false)]
    [InlineData("json", true)]
    [InlineData("nul", true)]
    public void An_inherited_one_does_not_stop_an_export_of_all(string format, bool holdsIt)
    {
        Box.Environment["A-B"] = "1";
        var result = Box.Envprobe("export", "--all", "--format", format).Succeeded();
        Assert.Contains("USER", result.Out);
        Assert.Equal(holdsIt, result.Out.Contains("A-B"));
        Assert.Equal(!holdsIt, result.Error.StartsWith("[WARNING] Skipped: 'A-B'", StringComparison.Ordinal));
    }

    [Fact]
    public void The_whole_environment_goes_out_and_comes_back_as_no_change() =>
        Assert.Equal(
            "USER=tester\n",
            Box.Bash(
                    "for format in nul json dotenv; do ep export --all --format $format >all; (cd /; ep import ~/all); done; ep %; grep USER all",
                    "f() { :; }; export -f f"
                )
                .Clean()
        );
}
