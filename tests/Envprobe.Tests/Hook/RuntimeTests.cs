namespace Envprobe.Tests.Hook;

/// <summary>That Envprobe runs on .NET must not show.</summary>
public class RuntimeTests : SandboxTest
{
    [Theory]
    [InlineData("C")]
    // .NET takes its culture from the name alone, so the locale need not be installed.
    [InlineData("tr_TR.UTF-8")]
    public void The_locale_does_not_change_the_output(string locale)
    {
        Box.Environment["title_PID"] = "é1.5";
        var usual = Box.Envprobe("get", "-i", "title_PID").Clean() + Box.Envprobe("add", "-h").Clean();
        Box.Environment["LANG"] = Box.Environment["LC_ALL"] = locale;
        Assert.Equal(usual, Box.Envprobe("get", "-i", "title_PID").Clean() + Box.Envprobe("add", "-h").Clean());
    }

    [Fact]
    public void A_command_opens_neither_libicu_nor_the_console_nor_a_file_of_the_current_folder()
    {
        Box.Write("appsettings.json", "{ broken");
        Box.Run(["strace", "-f", "-o", "trace", "-e", "trace=file", "envprobe", "PATH"]).Clean();
        var opened = Box.Read("trace").Split('\n').Where(line => line.Contains("open")).ToList();
        Assert.Contains(opened, line => line.Contains("variables/P.json"));
        Assert.All(["libicu", "System.Console", "appsettings", "Envprobe.Shells.dll"], name =>
            Assert.DoesNotContain(opened, line => line.Contains(name))
        );
    }

    [Fact]
    public void No_escape_code_is_written_to_a_terminal()
    {
        Box.Environment["TERM"] = "xterm";
        Assert.Equal("USER=tester\r\n", Box.Run(["script", "-qec", "envprobe USER", "/dev/null"]).Clean());
    }

    [Theory]
    [InlineData("envprobe")]
    [InlineData("command envprobe")]
    public void No_diagnostic_pipe_exists_that_a_kill_could_leave_behind(string envprobe)
    {
        // More than a pipe holds, so that envprobe is still running while the reader looks.
        Box.Environment["BIG"] = new string('x', 100_000);
        Assert.Equal("B", Box.Bash(envprobe + " BIG | { head -c 1; ls -A $TMPDIR; }").Clean());
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Only_the_users_own_dotnet_variables_are_seen(string shell) =>
        Box.Expect(
            shell,
            """
            $ ep DOTNET_EnableDiagnostics
            DOTNET_EnableDiagnostics is not defined
            $ LD_PRELOAD=unexported; ep LD_PRELOAD; unset LD_PRELOAD
            LD_PRELOAD is not defined
            $ ep DOTNET_EnableDiagnostics=1; ep DOTNET_STARTUP_HOOKS=; ep DOTNET_EnableDiagnostics; ep DOTNET_STARTUP_HOOKS
            DOTNET_EnableDiagnostics=1
            DOTNET_STARTUP_HOOKS=''
            """
        );
}
