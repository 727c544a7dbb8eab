namespace Envprobe.Tests.Toolchains;

public class WhyRcTests : SandboxTest
{
    private const string BourneRc = """
        export EDITOR=vi API_TOKEN=hunter2hunter2
        . ~/tool.sh
        add /by/function
        for_now() { local X_PATH=/local; :; }; for_now
        eval "$(cat ~/code)"
        made
        X_PATH=/for/one true; (X_PATH=/subshell; :)
        export X_PATH=$X_PATH:/sourced EDITOR=ed
        """;

    public WhyRcTests()
    {
        Box.Write("tool.sh", "add() {\n  X_PATH=$1:$X_PATH\n}\nexport X_PATH=/sourced\n");
        Box.Write("code", ":\n:\nmade() {\n  :\n  export X_PATH=$X_PATH:/made\n}\nexport X_PATH=/eval:$X_PATH\n");
        Box.Write(".bashrc", BourneRc);
        Box.Write(".zshrc", BourneRc);
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Each_entry_has_its_line_also_in_sourced_files_functions_and_eval(string shell)
    {
        var result = Box.Script(shell, "ep why --rc X_PATH; ep why --rc EDITOR").Succeeded();
        Assert.Contains("Running your rc files", result.Error);
        Assert.Equal(
            """
            X_PATH:
              /eval         RC:5
              /by/function  ~/tool.sh:2, by way of RC:3
              /sourced      ~/tool.sh:4, by way of RC:2
              /made         RC:6
              /sourced      RC:8
            EDITOR=ed
              RC:8
              covers 'vi', RC:1

            """,
            result.Out.Replace($"~/.{shell}rc", "RC")
        );
        Assert.Empty(Box.Run(["find", ".", Box.PathOf("run"), "-name", "*history", "-o", "-name", "envprobe-script*"]).Lines);
    }

    [Fact]
    public void Fish_is_traced_too()
    {
        Box.Write(".config/fish/conf.d/early.fish", "\nset -gx X_PATH /early\nfunction add\n  set -p X_PATH $argv\nend\n");
        Box.Write(".config/fish/config.fish", "add /by/function\necho set -a X_PATH /piped | source\nfunction f; set -lx X_PATH /local; end; f\n");
        Assert.Equal(
            """
            X_PATH:
              /by/function  conf.d/early.fish:4, by way of config.fish:1
              /early        conf.d/early.fish:2
              /piped        config.fish:2

            """,
            Box.Envprobe("why", "--shell", "fish", "X_PATH").Succeeded().Out.Replace("~/.config/fish/", "")
        );
    }

    [Theory]
    [InlineData("bash", ".profile")]
    [InlineData("zsh", ".zprofile")]
    public void A_login_shell_reads_its_own_files(string shell, string file)
    {
        Box.Write(file, "export OF_LOGIN=1\n");
        Assert.Contains("Try: ep why --rc --login OF_LOGIN", Box.Script(shell, "ep why --rc OF_LOGIN", beforeHook: "export OF_LOGIN=1").Error);
        Assert.Equal($"OF_LOGIN=1\n  ~/{file}:1\n", Box.Script(shell, "ep why --rc --login OF_LOGIN").Succeeded().Out);
    }

    [Theory]
    [InlineData("--rc")]
    [InlineData("--rc --json")]
    public void A_secret_is_masked(string options)
    {
        Assert.DoesNotContain("hunter2", Box.Bash($"ep why {options} API_TOKEN").Succeeded().Out);
        Assert.Contains("hunter2", Box.Bash($"ep why {options} --reveal API_TOKEN").Succeeded().Out);
    }

    [Theory]
    [InlineData("bash", "exec true")]
    [InlineData("bash", "set +x; EDITOR=x")]
    [InlineData("zsh", "trap : DEBUG; EDITOR=x")]
    public void A_trace_that_is_not_whole_gives_no_answer(string shell, string line)
    {
        Box.Write($".{shell}rc", "export EDITOR=vi\n" + line);
        var result = Box.Script(shell, "ep why --rc EDITOR");
        Assert.Equal((1, ""), (result.Status, result.Out));
        Assert.Contains("before its rc files were done", result.Error);
    }

    [Fact, FullRun]
    public void An_rc_file_that_waits_is_ended()
    {
        Box.Write(".bashrc", "read answer");
        Assert.Contains("not done after 15 seconds", Box.Bash("ep why --rc EDITOR").Error);
    }
}
