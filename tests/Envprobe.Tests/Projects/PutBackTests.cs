using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Projects;

/// <summary>Projects beside the tools that note whole values down and put them back.</summary>
public class PutBackTests : ProjectTest
{
    private const string Outside = "/usr:/opt,";

    public static TheoryData<string> Shells => ["bash", "zsh", "fish"];

    [Theory, MemberData(nameof(Shells))]
    public void A_project_outlasts_a_direnv_folder_inside_it_and_a_reload_of_one_above(string name)
    {
        Project("p");
        Project("top/q");
        Envrc("p/inner", "export X_PATH=/direnv:$X_PATH WHERE=direnv");
        Envrc("top", "export X_PATH=/direnv:$X_PATH WHERE=direnv");
        using var terminal = OpenWithDirenv(name);

        Assert.Equal("~/p/bin:/usr:/opt,p", After(terminal, "X_PATH", "cd p/inner", "cd .."));
        Assert.Equal(Outside, After(terminal, "X_PATH", "cd"));

        terminal.Finish("cd top");
        terminal.Finish("cd q");
        // direnv goes by whole seconds.
        var edit = "sed -i s/direnv:/changed:/ ../.envrc; touch -d tomorrow ../.envrc; direnv allow ..";
        Assert.Equal("~/top/q/bin:/changed:/usr:/opt,q", After(terminal, "X_PATH", edit));
        Assert.Equal(Outside, After(terminal, "X_PATH", "cd"));
    }

    [Theory, MemberData(nameof(Shells))]
    public void A_value_that_direnv_gives_elsewhere_stays_though_a_project_had_the_same(string name)
    {
        Envrc("p", "export WHERE=same");
        Envrc("between", "export ELSE=1");
        Envrc("other", "export WHERE=same");
        using var terminal = OpenWithDirenv(name);
        terminal.Finish("cd p");
        terminal.Finish("ep project save -q");

        Assert.Equal("/usr:/opt,same", After(terminal, "X_PATH", "cd ../between", "cd ../other"));
    }

    [Fact]
    public void A_value_that_direnv_gives_later_stays_though_the_user_had_changed_it_in_a_project()
    {
        Project("p");
        Envrc("top", "export ELSE=1");
        Envrc("between", "export ELSE=2");
        Envrc("other", "export WHERE=p");
        using var terminal = OpenWithDirenv("bash");

        Assert.Equal("/usr:/opt,p", After(terminal, "X_PATH", "cd p", "ep WHERE=mine", "cd ../top", "cd ../between", "cd ../other"));
    }

    [Theory]
    [InlineData("bash", "activate")]
    [InlineData("zsh", "activate")]
    [InlineData("fish", "activate.fish")]
    public void A_venvs_deactivate_neither_leaks_nor_wipes_a_projects_entry_and_own_edits_stay(string name, string script)
    {
        Box.Write("p/.envprobe.json", """{"format": 2, "variables": {"WHERE": "p", "PATH": {"edits": [{"add": "${FOLDER}/bin"}]}}}""");
        Box.Envprobe("project", "allow", "p").Clean();
        Box.Run(["python3", "-m", "venv", "--without-pip", "venv"]).Clean();
        var activate = "source ~/venv/bin/" + script;
        using var terminal = new ShellUnderTest(Box, name).Open();
        var path = Box.Environment["PATH"];

        Assert.Equal(path + ",", After(terminal, "PATH", "cd p", activate, "cd", "deactivate"));
        Assert.Equal(path + ",", After(terminal, "PATH", "cd p", "cd; " + activate, "deactivate"));
        Assert.Equal($"~/p/bin:{path},mine", After(terminal, "PATH", activate, "cd p", "ep WHERE=mine", "deactivate"));
        Assert.Equal(path + ",mine", After(terminal, "PATH", "cd"));
    }

    private void Envrc(string folder, string line)
    {
        Box.Write(folder + "/.envrc", line);
        Box.Run(["direnv", "allow", folder]).Succeeded();
    }

    private PseudoTerminal OpenWithDirenv(string name)
    {
        var shell = new ShellUnderTest(Box, name);
        return shell.Open(beforeHook: shell.Source(Box.WriteScript(Box.Run(["direnv", "hook", name]).Clean())));
    }

    /// <returns>A list and WHERE, after some lines with a prompt after each.</returns>
    private string After(PseudoTerminal terminal, string list, params string[] lines)
    {
        foreach (var line in lines)
            terminal.Finish(line);
        terminal.Finish($"/bin/sh -c 'echo \"${list},$WHERE\"' >~/seen");
        return Box.Read("seen").TrimEnd().Replace(Box.Home, "~");
    }
}
