namespace Envprobe.Tests.Projects;

public class SwitchTests : SandboxTest
{
    public SwitchTests()
    {
        Box.Write("api/.envprobe.json", """{"format": 3, "variables": {"DB": "dev", "URL": "pg://${DB}"}}""");
        Box.Write("api/.env.prod", "DB=prod\nREPLICA=1");
        Box.Write("api/.env.test", "DB=test");
        Box.Folder("home/api/src");
        Box.Envprobe("project", "allow", "api").Clean();
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void A_file_applies_last_until_the_next_switch_or_until_the_project_is_left(string shell) =>
        Box.Expect(
            shell,
            """
            $ cd api/src; ep project set --private DB=mine; ep project switch .env.prod; echo $URL $ENVPROBE_LOADED; ep status
            envprobe: entered api (DB, URL)
            envprobe: reloaded api (DB, URL)
            envprobe: reloaded api[.env.prod] (DB, REPLICA, URL)
            pg://prod api[.env.prod]
            Layers, from the bottom up:
              api[.env.prod]  project  DB, REPLICA, URL
            Nothing is unsaved.
            $ export ENVPROBE_QUIET=1; cd ..; ep project reload; ep exec . -- printenv URL
            pg://prod
            $ ep project switch test; echo $URL ${REPLICA-unset}; ep project switch; echo $URL $ENVPROBE_LOADED
            pg://test unset
            pg://mine api
            $ ep project switch .env.prod; cd; echo ${DB-unset}; cd api; echo $URL
            unset
            pg://mine
            """
        );

    [Fact]
    public void A_child_has_it_and_can_end_it_alone()
    {
        var child = Box.WriteScript($"{Sandbox.HookLine("zsh")}\nep project reload; echo $URL; ep project switch; echo $URL");
        var script = $"cd api; ep project switch .env.prod; zsh {child}; command envprobe exec . -- printenv URL; ep URL";
        Assert.Equal(["pg://prod", "pg://dev", "pg://prod", "URL=pg://prod"], Box.Bash(script).Succeeded().Lines);
    }

    [Fact]
    public void It_outlasts_a_pending_approval_and_ends_when_its_own_file_changes() =>
        Box.Expect(
            "bash",
            """
            $ export ENVPROBE_QUIET=1; cd api; ep project switch .env.prod; echo >>.envprobe.json
            envprobe: /home/you/api has changed, and waits for your approval. See 'ep project show', then 'ep project allow'.
            envprobe: this shell lacks the values of api[.env.prod] until that project applies again.
            $ ep project allow >/dev/null; echo $DB; echo >>.env.prod
            prod
            envprobe: .env.prod has changed, so api goes on without it. To switch again: ep stage /home/you/api/.env.prod
            $ echo $DB; ep project allow --tree . >/dev/null; ep project switch .env.prod; echo DB=edited >.env.prod
            dev
            $ echo $DB; ep DB=saved; ep project save -q
            edited
            [ERROR] Failed to execute: DB belongs to the stage .env.prod, which is a plain file.
            Edit that file, or add --private to keep your own value for that stage. Nothing was changed.
            $ echo $DB
            saved
            """
        );

    [Theory]
    [InlineData("./none", "no file or snapshot './none'")]
    [InlineData("bad", "line 1")]
    [InlineData("cycle", "cycle")]
    public void A_bad_file_changes_nothing(string file, string cause)
    {
        Box.Write("api/bad", "A='open");
        Box.Write("api/cycle", "DB=${URL}");
        var result = Box.Bash($"export ENVPROBE_QUIET=1; cd api; ep project switch .env.prod; ep project switch {file} || {{ ep DB; false; }}");
        Assert.Equal("DB=prod\n", result.Failed(cause).Out);
    }

    [Fact]
    public void In_an_inner_project_the_outer_stage_can_be_ended_or_replaced() =>
        Box.Expect(
            "bash",
            """
            $ export ENVPROBE_QUIET=1; cd api; ep project switch .env.prod; cd src; ep project set --here INNER=1; echo $URL
            pg://prod
            $ ep project switch; echo $URL; ep project switch ../.env.test; echo $URL
            pg://dev
            pg://test
            """
        );

    [Fact]
    public void On_a_terminal_why_names_the_file_and_the_line()
    {
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Finish("cd api; ep project switch .env.prod; ep why REPLICA");
        Assert.Contains($"api has REPLICA from {Box.Home}/api/.env.prod, line 2.", terminal.Screen);
    }

    [Fact]
    public void Showing_a_switched_project_names_the_stage_and_finds_no_fault()
    {
        var said = Box.Bash("export ENVPROBE_QUIET=1; cd api; ep project switch .env.prod; ep project show").Succeeded().Error;
        Assert.StartsWith("This shell is on the stage .env.prod, which applies last.", said);
        Assert.EndsWith("ep stage --off\n", said);
        Assert.Single(said.TrimEnd().Split('\n'));
    }

    [Theory]
    [InlineData("ep switch .env.prod", "ep stage .env.prod")]
    [InlineData("ep project switch .env.prod; ep unload .env.prod", "To end that: ep stage --off")]
    [InlineData("ep project switch dev", "own values: ep stage --off")]
    [InlineData("command envprobe project switch .env.prod", "envprobe exec --stage NAME -- COMMAND")]
    [InlineData("ep project undefine DB", "ep project unset NAME")]
    [InlineData("ep project set 'X=$DB/x'", "write ${DB}.")]
    [InlineData("ep project set --private 'DB_PASSWORD=pa$$word'", "ep project set --ask DB_PASSWORD")]
    [InlineData("echo export A=1 >.envrc; ep import .envrc", "ep project import")]
    [InlineData("git init -q; git add .; ep project use .env.test; ep project allow --always .env.test", "a pull can change it.")]
    public void A_wrong_turn_is_told_the_way(string script, string advice) =>
        Assert.EndsWith(advice + "\n", Box.Bash("export ENVPROBE_QUIET=1; cd api; " + script).Error);
}
