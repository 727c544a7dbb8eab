namespace Envprobe.Tests.Stages;

public class ShellStageTests : StageTest
{
    [Theory, MemberData(nameof(BashAndZsh))]
    public void A_stage_applies_whole_until_it_is_replaced_or_ended(string shell) =>
        Box.Expect(
            shell,
            """
            $ cd p; unset ENVPROBE_QUIET; ep stage prod; echo $URL $ENVPROBE_LOADED
            envprobe: reloaded p[prod] (HOST, REPLICA, URL)
            pg://prod p[prod]
            $ ep stage
              staging  p
            * prod     p
              test     /home/you/p/.env.test
            $ export ENVPROBE_QUIET=1; ep stage test; echo $URL ${REPLICA-unset} $ENVPROBE_LOADED
            pg://test unset p[.env.test]
            $ ep project switch staging; echo $URL; ep stage --off; echo $URL ${ENVPROBE_STAGE-unset}
            pg://staging
            pg://dev unset
            """
        );

    [Fact]
    public void Leaving_is_exact_and_ends_it()
    {
        var script = "env | sort >before; go p; ep stage prod; go ..; env | sort | diff before - | grep -v OLDPWD | grep '^[<>]'; go p; echo $URL";
        Assert.Equal("pg://dev\n", Shell(script).Clean());
    }

    [Fact]
    public void It_spans_the_projects_that_declare_it_and_is_replaced_from_any_of_them()
    {
        Staged("p/web", """ "CDN": "dev", "API": "${URL}/${CDN}" """, """ "prod": {"variables": {"CDN": "prod"}} """);
        Staged("p/docs", """ "SITE": "${URL}" """, "");
        Expect(
            """
            $ cd p; ep stage prod; cd web; echo $API $ENVPROBE_LOADED
            pg://prod/prod p[prod]:web[prod]
            $ cd ../docs; echo $SITE $ENVPROBE_LOADED
            pg://prod p[prod]:docs
            $ cd ../web; ep stage staging; echo $API $ENVPROBE_LOADED
            pg://staging/dev p[staging]:web
            $ ep stage prod; ep project switch ../.env.test; echo $API $ENVPROBE_LOADED
            pg://test/dev p[.env.test]:web
            """
        );
    }

    [Fact]
    public void A_project_of_the_same_stages_next_door_is_told_to_be_on_none()
    {
        Staged("q", """ "HOST": "dev" """, """ "prod": {"variables": {"HOST": "prod"}} """);
        Expect(
            """
            $ cd p; ep stage prod; cd ../q; echo $HOST
            envprobe: the stage prod has ended, as you have left /home/you/p. q is on no stage.
            dev
            """
        );
    }

    [Fact]
    public void A_child_has_it_and_switches_alone()
    {
        var child = Box.WriteScript($"{Sandbox.HookLine("zsh")}\nep project reload; echo $URL; ep stage staging; echo $URL ${{REPLICA-unset}}");
        Assert.Equal("pg://prod\npg://staging unset\npg://prod\n", Shell($"go p; ep stage prod; zsh {child}; echo $URL").Clean());
    }

    [Fact]
    public void Undo_does_not_switch_and_an_own_edit_is_said_to_stay() =>
        Expect(
            """
            $ cd p; ep HOST=mine; ep stage prod; echo $HOST
            envprobe: your own changes of HOST stay on top. To drop one: ep reset HOST
            mine
            $ ep undo >/dev/null 2>&1; echo $HOST $URL
            prod pg://prod
            """
        );

    [Fact]
    public void What_stays_on_top_is_named_also_at_the_end_of_a_stage_and_for_an_inner_project()
    {
        Staged("p/web", """ "HOST": "web" """, "");
        Expect(
            """
            $ cd p; ep stage prod; ep HOST=prod2; ep stage --off; ep reset >/dev/null
            envprobe: your own changes of HOST stay on top. To drop one: ep reset HOST
            $ ep import -q .env.test; ep stage prod; ep unload -q .env.test; echo $HOST
            envprobe: your own changes of HOST stay on top. To drop one: ep unload .env.test
            prod
            $ ep stage --off; cd web; ep stage prod
            envprobe: web sets HOST too, and wins over p[prod].
            """
        );
    }

    [Fact]
    public void A_script_builds_from_the_stages_references()
    {
        Box.Write("p/env.sh", "export CONN=to-$HOST MADE=made");
        Staged("p", """ "HOST": "dev" """, """ "prod": {"variables": {"HOST": "db.${REGION}", "REGION": "eu", "LATE": "${MADE}!"}} """);
        var script = "go p; ep project use --override --script env.sh; ep stage prod; echo $CONN $LATE; ep exec --stage prod -- printenv CONN";
        Assert.Equal("to-db.eu made!\nto-db.eu\n", Shell(script).Clean());
    }

    [Fact]
    public void A_script_sees_a_stages_value_that_builds_on_a_private_one()
    {
        Box.Write("p/env.sh", "export CONN=to-$HOST");
        Staged("p", "", """ "prod": {"variables": {"HOST": "${HOST}-prod"}} """);
        InJob("envprobe project set --private HOST=mine && envprobe project use --script env.sh").Succeeded();
        Assert.Equal("to-mine-prod\n", InJob("envprobe exec --stage prod -- printenv CONN").Clean());
    }

    [Fact]
    public void A_stage_that_leaves_the_file_does_not_end_in_silence()
    {
        Box.Write("without", """{"format": 2, "variables": {"HOST": "dev"}}""");
        Expect(
            """
            $ cd p; ep stage prod; cp ../without .envprobe.json
            envprobe: p has no stage prod any more, and goes on without it. To see its stages: ep stage
            $ echo $HOST $ENVPROBE_LOADED
            dev p
            """
        );
    }

    [Fact]
    public void An_inner_project_that_stops_applying_is_missed_and_comes_back_on_the_stage()
    {
        Staged("p/web", """ "CDN": "dev" """, """ "prod": {"variables": {"CDN": "prod"}} """);
        var replies = Box.Type("bash", ["cd p/web; ep stage prod; cp .envprobe.json ~/good; echo , >>.envprobe.json", "cp ~/good .envprobe.json", "echo $CDN"]);
        Assert.Contains("this shell lacks the values of web[prod]", replies[0]);
        Assert.Equal("prod\n", replies[2]);
    }

    [Fact]
    public void Scripts_and_stores_run_only_for_their_stage()
    {
        Box.Write("p/prod.sh", "echo x >>~/ran; export MADE=for-$HOST");
        Staged("p", """ "HOST": "dev" """, """
            "staging": {"variables": {"HOST": "staging"}},
            "broken": {"variables": {"TOKEN": {"from": "file:/no/such/file"}}},
            "prod": {"include": [{"script": "prod.sh"}], "variables": {"HOST": "prod"}}
            """);
        Shell("go p; ep stage staging; ep exec . -- true; ep project show >/dev/null 2>&1; ep stage >/dev/null").Clean();
        Assert.False(Box.Has("ran"));
        Assert.Equal("for-prod\nunset\n", Shell("go p; ep stage prod; echo $MADE; ep stage --off; echo ${MADE-unset}").Clean());
    }

    [Fact]
    public void A_switch_that_cannot_apply_changes_nothing()
    {
        Staged("p", """ "HOST": "dev", "URL": "pg://${HOST}" """, """ "a": {"variables": {"HOST": "a"}}, "b": {"variables": {"HOST": "${URL}"}} """);
        Assert.Equal("pg://a p[a]\n", Shell("go p; ep stage a; ep stage b || { echo $URL $ENVPROBE_LOADED; false; }").Failed("cycle").Out);
    }

    [Fact]
    public void Json_names_the_stage()
    {
        var script = "go p; ep stage prod; { ep status --json; ep stage --json; } | tr -d ' \\n'";
        var printed = Shell(script).Clean();
        Assert.Contains("\"stage\":\"prod\"", printed);
        Assert.Contains($$"""{"name":"prod","present":true,"file":null,"projects":["{{Box.Home}}/p"]}""", printed);
    }

    [Theory]
    [InlineData("stage ''", "prod staging test")]
    [InlineData("exec --stage st", "staging")]
    [InlineData("project set --stage p", "prod")]
    public void Tab_offers_the_names(string words, string offered) =>
        Assert.Equal(offered, string.Join(' ', Shell($"go p; epc complete -- {words} | grep .").Succeeded().Lines.Order()));

    [Theory]
    [InlineData("ep stage prd", "The stages are: staging, prod, test.")]
    [InlineData("ep switch staging", "ep stage staging")]
    [InlineData("command envprobe stage prod", "envprobe exec --stage NAME -- COMMAND")]
    public void A_wrong_turn_is_told_the_way(string script, string advice)
    {
        var result = Shell("go p; " + script);
        Assert.NotEqual(0, result.Status);
        Assert.Contains(advice, result.Error);
    }

    [Fact]
    public void A_variable_of_that_name_keeps_the_word() =>
        Assert.Equal("stage=one\npg://prod\n", Shell("go p; export stage=one; ep stage; ep main stage prod; echo $URL").Succeeded().Out);
}
