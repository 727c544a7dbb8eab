using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Layers;

/// <summary>Where undo, saves, projects and venvs meet. Each semicolon is a new prompt.</summary>
public class MixedUseTests : SandboxTest
{
    private const string Activate = ". ~/venv/bin/activate";
    private const string Path = "/usr/bin:/bin";

    public MixedUseTests()
    {
        Box.Environment["ENVPROBE_QUIET"] = "1";
        Box.Environment["VIRTUAL_ENV_DISABLE_PROMPT"] = "1";
        Box.Environment["X_PATH"] = "/a:/b:/c";
        Write("a/.envprobe.json", """ "CC": "a-cc", "STAGE": "a", "PATH": {"edits": [{"add": "/a/bin"}]}, "PYTHONPATH": {"edits": [{"add": "/a/lib"}]} """);
        Write("a/sub/.envprobe.json", """ "SUB": "1" """);
        Write("b/.envprobe.json", """ "PATH": {"edits": [{"add": "/b/bin"}]} """);
        foreach (var name in (string[])["base", "jdk/17", "jdk/21"])
            Write($"{Box.Config}/snapshots/{name}.json", $$""" "PATH": {"edits": [{"add": "/{{name}}"}]} """);
        Box.Write("app.env", "STAGE=file");
        Box.Envprobe("project", "allow", "--tree", ".").Clean();
    }

    public static TheoryData<string, string, string> Rows =>
        new()
        {
            { "ep +PATH /mine; cd a; ep project save -q; ep project save -q", "echo $PATH $(grep -c mine .envprobe.json) $(ep diff)", $"/a/bin:/mine:{Path} 1" },
            { "cd a; ep load -q base; ep CC=mine; ep project save -q", "echo $PATH $CC", $"/base:/a/bin:{Path} mine" },
            { "cd a; ep +PATH /x; export CC=mine; cd sub; ep undo", "echo $CC $PATH", $"mine /a/bin:{Path}" },
            { "cd a; ep CC=mine; ep save -q s; ep undo; cd ..", "echo ${CC-unset} $PATH", $"unset {Path}" },
            { "ep +PYTHONPATH /mine; cd a; ep reset; cd ..", "echo ${PYTHONPATH-unset}", "unset" },
            { "ep load -q jdk/17; export PATH=/mine:$PATH; ep undo; ep redo", "echo $PATH", $"/mine:/jdk/17:{Path}" },
            { "ep -X_PATH /b; ep save -q s; X_PATH=/a:/b:/c; ep unload -q s", "echo $X_PATH", "/a:/b:/c" },
            { "ep -X_PATH /b; ep save -q s; X_PATH=/b:$X_PATH; ep unload -q s", "echo $X_PATH", "/b:/a:/c" },
            { "ep load -q base; cd a; ep load -q base", "echo $(ep status | awk '/^ /{print $1}')", "a base" },
            { "cd a; ep CC=mine; ep CC=a-cc; ep -PATH /a/bin; ep +PATH /a/bin; cd ..", "echo ${CC-unset} $PATH", $"unset {Path}" },
            { "export CC=earlier; cd a", "echo $CC", "a-cc" },
            { "ep CC=outside; cd a; ep CC=inside; ep project save -q; cd ..", "echo $CC", "outside" },
            { "cd a; ep unload -q a; ep CC=mine; ep project save -q", "echo $CC $PATH $(ep diff)", $"mine {Path}" },
            { "ep +PATH /one /two; ep save -pq s <<<$'y\\nn' >/dev/null; ep unload -q s", "echo $PATH", $"/two:{Path}" },
        };

    public static TheoryData<string, string, string> RowsWithVenv =>
        new()
        {
            { "bash", $"cd b; {Activate}; sed -i s/b.bin/new/ .envprobe.json; deactivate", $"/new:{Path}" },
            { "zsh", $"cd b; {Activate}; sed -i s/b.bin/new/ .envprobe.json; deactivate; cd ..", Path },
            { "bash", $"ep load -q jdk/17; {Activate}; ep switch -q jdk/21; deactivate", $"/jdk/21:{Path}" },
            { "zsh", $"ep load -q jdk/17; {Activate}; ep switch -q jdk/21; {Activate}", $"~/venv/bin:/jdk/21:{Path}" },
            { "zsh", $"export PATH=/mine:$PATH; {Activate}; cd b; ep PATH+ /later; deactivate", $"/b/bin:/mine:{Path}:/later" },
            { "bash", $"cd b; {Activate}; ep reset; cd ../a; deactivate", $"/a/bin:{Path}" },
            { "zsh", $"cd b; {Activate}; ep project save -q; cd ../a; deactivate", $"/a/bin:{Path}" },
            { "zsh", $"cd b; {Activate}; ep project save -q; deactivate", $"~/venv/bin:/b/bin:{Path}" },
        };

    [Theory, MemberData(nameof(Rows))]
    public void Each_ends_as_the_user_expects(string typed, string look, string expected) =>
        Assert.Equal(expected, After("bash", typed, look));

    [Theory, MemberData(nameof(RowsWithVenv))]
    public void A_venv_takes_back_only_its_own_entry(string shell, string typed, string expected)
    {
        Box.Run(["python3", "-m", "venv", "--without-pip", "venv"]).Clean();
        Assert.Equal(expected, After(shell, typed, "echo $PATH"));
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("dash")]
    [InlineData("ksh")]
    public void With_no_prompt_hook_the_next_command_mends_what_a_venv_has_put_back(string name)
    {
        Box.Run(["python3", "-m", "venv", "--without-pip", "venv"]).Clean();
        var result = new ShellUnderTest(Box, name).Run("ep load -q jdk/17", Activate, "ep switch -q jdk/21", "deactivate", "ep PATH", "echo $PATH");
        var path = "/jdk/21:" + Box.Environment["PATH"];
        Assert.Equal($"PATH={path}\n{path}\n", result.Clean());
    }

    [Fact]
    public void A_childs_save_into_a_project_stays_above_an_inherited_file()
    {
        Box.Write("child", $"eval \"$({Checkout.Executable} config hook bash)\"; ep STAGE=mine; ep project save -q; echo $STAGE");
        Assert.Equal("mine", After("bash", "cd a; ep import -q ~/app.env", "bash ~/child"));
    }

    [Fact]
    public void What_a_shell_stores_does_not_grow_with_its_age()
    {
        var round = "ep +X_PATH /$n; cd ~/a; epc follow; export CC=$n; ep -X_PATH /$n; cd; epc follow";
        var size = "wc -c <$__envprobe_folder/state.json";
        var sizes = Box.Bash($"for n in {{100..219}}; do {round}; ((n != 159 && n != 219)) || {size}; done").Succeeded().Lines;
        Assert.InRange(int.Parse(sizes[1]), 1, int.Parse(sizes[0]) * 1.1);
    }

    private void Write(string file, string variables) => Box.Write(file, $$"""{"format": 2, "variables": { {{variables}} } }""");

    private string After(string shell, string typed, string look)
    {
        var lines = typed.Split("; ");
        var replies = Box.Type(shell, [.. lines, look], beforeHook: $"envprobe() {{ {Checkout.Executable} \"$@\"; }}; PATH={Path}");
        return replies[lines.Length].TrimEnd().Replace(Box.Home, "~");
    }
}
