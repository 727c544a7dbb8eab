namespace Envprobe.Tests.Stages;

public class StageWritingTests : StageTest
{
    [Fact]
    public void Set_and_use_make_a_stage_and_unset_and_unuse_take_it_out_again()
    {
        Box.Write("q/live.env", "MORE=1\n");
        const string Plain = "cd ../q; envprobe project set A=dev; cp .envprobe.json ~/plain";
        InJob($"{Plain}; envprobe project set --stage live A=live --confirm && envprobe project use --stage live live.env").Succeeded();
        Box.Run(["/usr/bin/python3", "-m", "jsonschema", "-i", "q/.envprobe.json", Checkout.PathOf("docs/snapshot.schema.json")]).Succeeded();
        Assert.Equal("A=live\nMORE=1\nA=dev\n", InJob("cd ../q; envprobe export --stage live --yes; envprobe export .").Clean());

        InJob("cd ../q; envprobe project unset --stage live A && envprobe project unuse --stage live live.env").Succeeded();
        Assert.Equal("A=dev\n", InJob("cd ../q; envprobe export --stage live --yes").Clean());
    }

    [Fact]
    public void Private_values_do_not_keep_a_stage_that_the_team_has_renamed()
    {
        InJob("envprobe project set --private --stage prod A=1 && envprobe project set --private --stage mine HOST=mine").Succeeded();
        Box.Write("p/.envprobe.json", Shared.Replace("\"prod\": {", "\"live\": {"));
        InJob("envprobe exec --stage prod -- true").Failed("no stage 'prod'");
        Assert.Equal("pg://mine\n", InJob("envprobe exec --stage mine -- printenv URL").Clean());

        InJob("envprobe project set --private --stage prod B=2").Failed("still has values for it");
        InJob("envprobe project unset --private --stage prod A && envprobe project set --private --stage prod B=2").Succeeded();
        Assert.Equal("B=2\nHOST=dev\nURL=pg://dev\n", InJob("envprobe export --stage prod").Clean());
    }

    [Theory]
    [InlineData("HOST")]
    [InlineData("MINE")]
    public void Unset_points_to_a_private_value_of_the_same_stage(string name)
    {
        InJob("envprobe project set MINE=all && envprobe project set --private --stage prod HOST=1 MINE=2").Succeeded();
        Assert.EndsWith($"ep project unset --private --stage prod {name}\n", Shell("go p; ep stage prod; ep project unset " + name).Error);
    }

    [Theory]
    [InlineData("", "pg://dev\npg://dev\n")]
    [InlineData("--private", "pg://prod\npg://my-dev\n")]
    public void Under_a_stage_unset_takes_out_the_stages_value(string option, string values)
    {
        if (option.Length > 0)
            InJob("envprobe project set --private HOST=my-dev && envprobe project set --private --stage prod HOST=my-prod").Succeeded();
        Assert.Equal(values, Shell($"go p; ep stage prod; ep project unset {option} HOST; echo $URL; ep stage --off; echo $URL").Succeeded().Out);
    }

    [Fact]
    public void A_stage_of_an_inner_project_is_told_that_outer_references_do_not_follow()
    {
        Staged("p/web", "", "");
        Assert.Contains("p builds URL from its own values", InJob("cd web; envprobe project set --stage qa HOST=qa").Succeeded().Error);
    }

    [Fact]
    public void A_shared_stage_outlasts_its_last_variable()
    {
        InJob("envprobe project unset --stage staging HOST").Succeeded();
        Assert.Equal("pg://dev\n", InJob("envprobe exec --stage staging -- printenv URL").Clean());
    }

    [Theory]
    [InlineData("ep HOST=prod2; ep OTHER=all; ep project save")]
    [InlineData("ep project set HOST=prod2 OTHER=all")]
    [InlineData("ep HOST=prod2; ep OTHER=all; ep project save --private")]
    [InlineData("ep project set --private HOST=prod2 OTHER=all")]
    public void Under_a_stage_its_variables_are_written_to_it(string script)
    {
        var show = "echo $URL $OTHER";
        var printed = Shell($"go p; ep stage prod; {{ {script}; }} >/dev/null; {show}; ep diff; ep stage --off; {show}; ep stage prod; {show}");
        Assert.Equal("pg://prod2 all\npg://dev all\npg://prod2 all\n", printed.Succeeded().Out);
    }

    [Fact]
    public void In_an_inner_project_a_variable_of_the_outer_stage_is_written_there()
    {
        Staged("p/web", """ "API": "${URL}/v1" """, "");
        var script = "go p/web; ep stage prod; ep HOST=prod2; ep project save -q; echo $API; ep stage --off; echo $API $HOST";
        Assert.Equal("pg://prod2/v1\npg://dev/v1 dev\n", Shell(script).Succeeded().Out);
    }

    [Fact]
    public void A_value_that_an_outer_stage_requires_stays_when_the_inner_project_is_left()
    {
        Staged("p", "", """ "prod": {"variables": {"REGION": {"required": true}}} """);
        Staged("p/web", "", """ "prod": {"variables": {"CDN": "prod"}} """);
        Assert.Equal("eu\n", Shell("go p/web; ep stage prod; ep project set --private REGION=eu; go ..; echo $REGION").Succeeded().Out);
    }

    [Theory]
    [InlineData("ep HOST=mine; ep project save -q")]
    [InlineData("ep project set HOST=mine")]
    public void A_plain_file_takes_only_a_private_value(string write)
    {
        var before = Shared;
        Shell($"go p; ep stage test; {write}").Failed("belongs to the stage .env.test");
        Assert.Equal(before, Shared);

        var script = $"go p; ep stage test; {write} --private; echo $URL; ep stage --off; echo $URL; ep stage test; echo $URL";
        Assert.Equal("pg://mine\npg://dev\npg://mine\n", Shell(script).Succeeded().Out);
    }

    [Theory]
    [InlineData(""" "prod": {"variables": {"PASSWORD": {"required": true}}} """, "prod")]
    [InlineData("", "live")]
    public void What_a_stage_requires_is_its_own(string stages, string stage)
    {
        Box.Write("p/.env.live", "PASSWORD=${PASSWORD:?}\n");
        Staged("p", """ "PASSWORD": {"secret": true}, "URL": "pg://${PASSWORD:-}" """, stages);
        InJob("echo dev-word | envprobe project set --stdin PASSWORD").Succeeded();
        InJob($"envprobe exec --stage {stage} -- true").Failed("PASSWORD");
        Assert.Equal("pg://job-word\n", InJob($"PASSWORD=job-word envprobe exec --stage {stage} -- printenv URL").Clean());

        Shell($"go p; ep exec --stage {stage} -- true").Failed("PASSWORD");
        var give = "echo prod-word | command envprobe project set --stdin PASSWORD; ep project reload";
        var script = $"go p; ep stage {stage}; echo ${{PASSWORD-unset}}; {give}; echo $URL; ep stage --off; echo $URL";
        Assert.Equal("unset\npg://prod-word\npg://dev-word\n", Shell(script).Succeeded().Out);
        Assert.DoesNotContain("-word", Shared);
    }

    [Fact]
    public void An_outer_projects_value_does_not_give_what_an_inner_stage_requires()
    {
        Staged("p", """ "PASSWORD": "dev-word" """, "");
        Staged("p/web", "", """ "prod": {"variables": {"PASSWORD": {"required": true}}} """);
        InJob("envprobe exec --stage prod ./web -- true").Failed("PASSWORD");
        Assert.Equal("unset\ndev-word\n", Shell("go p/web; ep stage prod; echo ${PASSWORD-unset}; ep stage --off; echo $PASSWORD").Succeeded().Out);
    }

    [Fact]
    public void A_secret_of_a_stage_is_in_no_record_of_a_command()
    {
        Staged("p", """ "URL": "pg://${PASSWORD:-}" """, """ "prod": {"variables": {"PASSWORD": {"required": true, "secret": true}}} """);
        InJob("echo prod-word | envprobe project set --stage prod --stdin PASSWORD").Succeeded();
        Assert.Equal("pg://prod-word\n", InJob("envprobe exec --stage prod -- printenv URL").Clean());
        Assert.Equal(1, InJob("grep -r prod-word $XDG_RUNTIME_DIR").Status);
    }
}
