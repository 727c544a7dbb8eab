namespace Envprobe.Tests.Projects;

/// <summary>The user's own commands and edits, while projects come and go beneath them.</summary>
public class OwnEditsTests : ProjectTest
{
    private const string Show = "echo ${WHERE-unset} $X_PATH $ENVPROBE_LOADED";

    public OwnEditsTests()
    {
        Project("p");
        Box.WriteSnapshot("s", [("WHERE", "s")]);
        Box.Environment["ENVPROBE_QUIET"] = "1";
    }

    [Theory]
    [InlineData("ep load -q s", "cd p", "ep undo", "cd")]
    [InlineData("cd p", "ep load -q s", "cd", "ep undo")]
    [InlineData("cd p", "ep WHERE=mine", "cd", "ep undo")]
    [InlineData("cd p", "ep -X_PATH ./bin", "cd", "ep undo")]
    [InlineData("cd p", "ep WHERE=mine", "cd", "cd p", "ep undo", "cd")]
    [InlineData("cd p", "ep load -q s; ep unload -q s", "cd", "ep undo; ep unload -q s")]
    [InlineData("cd p", "ep WHERE=mine; ep undo", "cd", "ep redo; ep undo")]
    public void Undo_across_a_cd_leaves_nothing_of_the_project_behind(params string[] steps) =>
        Assert.Equal("unset /usr:/opt\n", string.Concat(Box.Type("bash", [.. steps, Show + "; ep diff"])[..(steps.Length + 1)]));

    [Fact]
    public void A_changed_project_stays_below_later_edits_and_layers() =>
        Box.Expect(
            "bash",
            $$"""
            $ cd p
            $ ep WHERE=hand Z=1; ep +X_PATH /mine; ep project save -q Z; {{Show}}; ep status | tail -1
            hand /mine:/home/you/p/bin:/usr:/opt p
            Unsaved: WHERE, X_PATH
            $ ep reset; ep load -q s; EDITOR='sed -i s/bin/new/' ep project edit; {{Show}}
            s /home/you/p/new:/usr:/opt p:s
            $ ep WHERE=saved; ep project save -q; ep unload -q s; {{Show}}; cd
            saved /home/you/p/new:/usr:/opt p
            $ {{Show}} $Z
            unset /usr:/opt
            """
        );

    [Fact]
    public void Taking_out_what_the_project_put_in_drops_it_from_that_file() =>
        Box.Expect(
            "zsh",
            $$"""
            $ cd p; ep +X_PATH /priv; ep project save -q --private; ep -X_PATH /priv; ep project save -q; {{Show}}
            p /home/you/p/bin:/usr:/opt p
            $ ep ^WHERE; ep -X_PATH bin; ep project save -q; {{Show}}; grep -c -e WHERE -e PATH .envprobe.json
            unset /usr:/opt p
            0
            """
        );

    [Theory]
    [InlineData("ep import -q .env", ".env")]
    [InlineData("ep load -q ./.env", "~/p/.env")]
    [InlineData("ep load -q s", "s")]
    [InlineData("ep WHERE=s; ep save -q t", "t")]
    public void Use_takes_over_the_layer_of_the_same_file_or_snapshot(string applying, string used)
    {
        Box.Write("p/.env", "WHERE=s");
        var shown = Box.Type("bash", ["cd p", $"{applying}; ep project use {used}; echo $ENVPROBE_LOADED", "cd", Show + "; ep diff"]);
        Assert.Equal("p\nunset /usr:/opt\n", string.Concat(shown[..4]));
    }

    [Fact]
    public void What_concerns_the_private_part_is_told_as_it_is() =>
        Box.Expect(
            "bash",
            """
            $ mkdir q; cd q; ep A=1 B=2; ep project save -q --private; ep project deny >/dev/null; ep project allow
            /home/you/q has nothing to approve.
            Your private part changes A, B.
            $ ep ^A; ep B=3; ep project save >/dev/null
            Saved B privately, outside the folder.
            Took A out of the private part.
            B: not shared, as your private part has it already. To share one all the same: ep project save --shared B
            $ ep project use s; cd
            $ ep delete s
            The project /home/you/q still asks for it. To end that, run there: ep project unuse s
            """
        );

    [Fact]
    public void Undo_says_so_where_the_project_has_taken_the_change()
    {
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Finish("cd p");
        terminal.Finish("ep WHERE=saved; ep project save -q; ep undo");
        Assert.Contains("WHERE stays as it is, as the project p gives it.", terminal.Screen);
    }

    [Fact]
    public void Another_folder_is_exported_from_inside_a_project()
    {
        Box.Write("q/.envprobe.json", """{"format": 2, "variables": {"Q": "1"}}""");
        Box.Envprobe("project", "allow", "q").Clean();
        Assert.Equal("Q=1\nX_PATH=/usr:/opt\n", Box.Bash("cd p; ep project reload; ep export ../q").Clean());
    }

    [Fact]
    public void Bytes_that_were_allowed_before_need_no_second_approval_until_a_denial()
    {
        Project("p", more: "/* another branch */");
        Project("p", isAllowed: false);
        Box.Envprobe("exec", "./p", "--", "true").Clean();
        Box.Envprobe("project", "deny", "p").Clean();
        Box.Envprobe("exec", "./p", "--", "true").Failed("not allowed");
    }
}
