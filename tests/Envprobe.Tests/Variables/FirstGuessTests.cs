namespace Envprobe.Tests.Variables;

/// <summary>What people type before they have read the manual.</summary>
public class FirstGuessTests : SandboxTest
{
    [Fact]
    public void Unset_takes_variables_out_and_gives_way_to_one_of_its_name() =>
        Assert.Equal("gone gone\nunset=1\n", Box.Bash("export A=1 B=2 unset=1; ep unset A B; echo ${A-gone} ${B-gone}; ep unset").Clean());

    [Theory]
    [InlineData("save --global x")]
    [InlineData("set --permanent A 1")]
    [InlineData("set A 1 --permanent")]
    [InlineData("--global A=1")]
    public void An_option_for_keeping_a_value_names_the_right_one(string words) =>
        Assert.Contains("ep save NAME --startup", Box.Bash("ep " + words).Error);

    [Fact]
    public void A_value_is_kept_for_every_shell_and_taken_out_again()
    {
        const string Rc = "export EDITOR=of-rc";
        Assert.Contains("--startup", Box.Envprobe("--help").Clean());
        Box.Bash("ep EDITOR=mine; ep save -q default --startup", Rc).Clean();
        Assert.Equal("mine\n", Box.Bash("echo $EDITOR", Rc).Clean());
        Assert.Contains("ep delete default EDITOR", Box.Bash("ep unset EDITOR; ep save default", Rc).Succeeded().Error);
        Box.Bash("ep delete default EDITOR").Clean();
        Assert.Equal("of-rc\n", Box.Bash("echo $EDITOR", Rc).Clean());
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Off_takes_the_layers_and_the_hook_away_and_leaves_unsaved_changes(string shell)
    {
        Box.Bash("ep S=1; ep save -q s; mkdir p; cd p; ep project set --stage prod P=1; echo F=1 >~/file").Succeeded();
        string[] lines = ["cd p", "ep stage prod; ep load s; ep import ~/file; ep MINE=1", "ep off", "cd; cd p; env | grep -E '^(S|P|F|MINE|ENVPROBE_.*)=' | sort"];
        var replies = Box.Type(shell, lines);
        Assert.StartsWith("Envprobe is off in this shell.", replies[2]);
        Assert.Equal("F=1\nMINE=1\n", replies[3]);
    }

    [Fact]
    public void Exec_with_no_folder_says_that_it_leaves_the_project_out()
    {
        Box.Bash("ep project set A=1").Succeeded();
        var result = Box.Envprobe("exec", "--", "sh", "-c", "echo ${A-unset}").Succeeded();
        Assert.Equal("unset\n", result.Out);
        Assert.Contains("envprobe exec . -- COMMAND", result.Error);
        Box.Envprobe("exec", ".", "--", "envprobe", "exec", "--", "true").Clean();
    }

    [Fact]
    public void An_edit_that_has_switched_the_project_off_is_named()
    {
        var replies = Box.Type("bash", ["mkdir p; cd p; ep project set PORT=1", "cd; sed -i s/1/2/ p/.envprobe.json; cd p", "ep why PORT", "ep status"]);
        Assert.All(replies.Skip(1).Take(3), reply => Assert.Matches("has changed.*ep project allow", reply));
        Assert.DoesNotContain("not allowed yet", replies[1]);
    }

    [Theory]
    [InlineData("show")]
    [InlineData("check")]
    public void An_edited_envrc_is_to_be_imported_again(string command)
    {
        string After(string editing) => Box.Bash($"{editing} >/dev/null 2>&1; ep project {command}").Succeeded().Error;
        Assert.DoesNotContain("import", After("echo export A=1 >.envrc; ep project import"));
        Assert.Contains("To import it again: ep project import .envrc", After("echo export A=2 >.envrc; true"));
        Assert.DoesNotContain("import", After("ep project import"));
        Assert.DoesNotContain("import", After("ep project import --script >/dev/null 2>&1; echo >>.envrc; ep project allow"));
    }

    [Fact]
    public void Undo_says_that_it_passes_over_a_project_command()
    {
        var replies = Box.Type("bash", ["ep B=1; ep C=1; ep project set A=1", "ep undo", "ep undo", "ep project set A=2 2>/dev/null; ep undo"]);
        Assert.StartsWith("Undid 'set C', which 'ep redo' brings back. Project commands are not undone", replies[1]);
        Assert.Equal("", replies[2]);
        Assert.Contains("nothing to undo.\nProject commands are not undone", replies[3]);
    }

    [Theory]
    [InlineData("ep exec . .env.prod -- printenv URL")]
    [InlineData("ep exec . conf/.env -- printenv URL")]
    public void A_word_that_can_only_be_a_file_is_that_file(string line)
    {
        Box.Write(".env.prod", "HOST=prod\n");
        Box.Write("conf/.env", "HOST=prod\n");
        Assert.Equal("pg://prod\n", Box.Bash("ep project set HOST=dev 'URL=pg://${HOST}'; " + line).Succeeded().Out);
    }
}
