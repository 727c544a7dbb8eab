namespace Envprobe.Tests.Stages;

public class CommandStageTests : StageTest
{
    [Theory]
    [InlineData("--stage prod", "pg://prod")]
    [InlineData("--stage test .", "pg://test")]
    [InlineData(". ./.env.test", "pg://test")]
    [InlineData(". HOST=typed", "pg://typed")]
    [InlineData(". other", "pg://other")]
    [InlineData("--stage prod . HOST=typed", "pg://typed")]
    [InlineData("--stage prod . ./.env.test HOST=typed", "pg://typed")]
    [InlineData("HOST=typed .", "pg://dev")]
    public void References_follow_the_stage_and_the_later_words(string words, string url)
    {
        Box.WriteSnapshot("other", [("HOST", "other")]);
        Assert.Equal(url + "\n", InJob($"envprobe exec {words} -- printenv URL").Clean());
    }

    [Fact]
    public void The_references_of_an_outer_project_follow_a_later_word()
    {
        Staged("p/web", """ "API": "${URL}/v1" """, "");
        Assert.Equal("pg://typed/v1\n", InJob("envprobe exec ./web HOST=typed -- printenv API").Clean());
    }

    [Fact]
    public void The_callers_stage_is_kept_or_replaced_whole() =>
        Expect(
            """
            $ cd p; ep stage prod; show='echo $URL ${REPLICA-unset}'; ep exec . -- sh -c "$show"
            pg://prod 1
            $ ep exec --stage staging -- sh -c "$show"; ep exec . ./.env.test -- printenv URL; echo $URL
            pg://staging unset
            pg://test
            pg://prod
            """
        );

    [Fact]
    public void A_command_within_a_command_keeps_or_replaces_it_too()
    {
        const string Show = "sh -c 'echo $URL ${REPLICA-unset}'";
        Assert.Equal("pg://prod 1\n", InJob($"envprobe exec --stage prod -- envprobe exec . -- {Show}").Clean());
        Assert.Equal("pg://staging unset\n", InJob($"envprobe exec --stage prod -- envprobe exec --stage staging -- {Show}").Clean());
    }

    [Theory]
    [InlineData(".")]
    [InlineData("--stage staging")]
    [InlineData(". ../other")]
    [InlineData("--stage staging -- envprobe exec . ../other")]
    public void An_outer_command_does_not_give_what_the_inner_ones_stage_requires(string outer)
    {
        Staged("other", """ "TOOL": "1" """, "");
        Staged("p", """ "REGION": "dev" """, """ "staging": {"variables": {"REGION": "stg"}}, "prod": {"variables": {"REGION": {"required": true}}} """);
        var command = $"envprobe exec {outer} -- envprobe exec --stage prod -- printenv REGION";
        InJob(command).Failed("needs REGION");
        Assert.Equal("of-job\n", InJob("REGION=of-job " + command).Clean());
    }

    [Fact]
    public void A_secret_of_the_job_outlasts_commands_within_commands()
    {
        Staged("p", """ "A_TOKEN": "${A_TOKEN:?}", "B_TOKEN": {"required": true, "secret": true} """, """ "prod": {} """);
        var script = "A_TOKEN=first-word B_TOKEN=second-word envprobe exec . -- envprobe exec . -- envprobe export .";
        Assert.Equal("A_TOKEN=first-word\nB_TOKEN=second-word\n", InJob(script).Clean());
    }

    [Fact]
    public void Without_its_record_a_command_does_not_pass_on_a_value_that_the_stage_requires()
    {
        Staged("p", """ "REGION": "dev" """, """ "prod": {"variables": {"REGION": {"required": true}}} """);
        var result = InJob("envprobe exec . -- sh -c 'rm $ENVPROBE_RECORD; envprobe exec --stage prod -- printenv REGION'");
        Assert.Equal((1, ""), (result.Status, result.Out));
        Assert.Contains("record is gone", result.Error);
    }

    [Fact]
    public void A_project_with_no_stages_stays_with_a_command_wherever_that_goes()
    {
        Project("tools", """ "CC": "clang" """);
        Assert.Equal("clang\ndev\n", InJob("envprobe exec ../tools -- envprobe exec . -- printenv CC HOST").Clean());
    }

    [Fact]
    public void A_folder_that_the_callers_stage_does_not_reach_gets_a_warning()
    {
        Staged("q", """ "HOST": "dev" """, """ "prod": {"variables": {"HOST": "prod"}} """);
        Assert.Contains("q is on no stage", Shell("go p; ep stage prod; ep exec ../q -- true").Succeeded().Error);
    }

    [Fact]
    public void It_leaves_nothing_for_the_next_job()
    {
        const string Sums = "find ~ -type f -exec md5sum {} + | sort";
        var before = InJob(Sums).Clean();
        InJob("envprobe exec --stage prod -- true && envprobe project check --stage prod 2>&1").Clean();
        Assert.Equal("HOST=prod\nREPLICA=1\nURL=pg://prod\n", InJob("envprobe export --stage prod").Clean());
        Assert.Equal(before, InJob(Sums).Clean());
    }

    [Theory]
    [InlineData("exec --stage prd -- echo ran")]
    [InlineData("export --stage prd")]
    [InlineData("project check --stage prd")]
    [InlineData("project show --stage prd")]
    [InlineData("project unset --stage prd HOST")]
    public void An_unknown_stage_fails(string command) => Assert.Equal("", InJob("envprobe " + command).Failed("no stage 'prd'").Out);

    [Fact]
    public void An_unset_shell_variable_for_the_name_does_not_mean_no_stage() =>
        InJob("envprobe exec --stage \"$NONE\" . -- true").Failed("empty", status: 2);

    [Fact]
    public void Checking_all_stages_finds_the_fault_of_one()
    {
        Staged("p", """ "PORT": {"value": "80", "type": "port"} """, """ "a": {"variables": {"PORT": "81"}}, "b": {"variables": {"PORT": "many"}} """);
        Assert.Equal(0, InJob("envprobe project check && envprobe project check --stage a").Status);
        var all = InJob("envprobe project check --all-stages");
        Assert.Equal(1, all.Status);
        Assert.Matches(@"^b +PORT +unfit ", Assert.Single(all.Lines));
    }

    [Theory]
    [InlineData("exec --stage prod {0} -- printenv HOST")]
    [InlineData("export --stage prod {0}")]
    public void A_stage_that_has_to_be_confirmed_needs_a_terminal_or_yes(string command)
    {
        AskToConfirm();
        InJob("envprobe " + command.Replace("{0}", "")).Failed("has to be confirmed");
        Assert.False(Box.Has("ran"));
        Assert.Contains("prod\n", InJob("envprobe " + command.Replace("{0}", "--yes")).Clean());
    }

    [Fact]
    public void A_child_of_a_confirmed_stage_is_not_asked()
    {
        AskToConfirm();
        Assert.Equal("prod\n", InJob("envprobe exec --stage prod --yes -- envprobe exec --stage prod -- printenv HOST").Clean());
        Assert.Equal("prod\n", Shell("go p; ep stage prod --yes; command envprobe exec . -- printenv HOST").Clean());
    }

    [Fact]
    public void An_inner_project_that_asks_waits_for_a_stage_that_nobody_has_confirmed()
    {
        Staged("p/web", """ "CDN": "dev" """, """ "prod": {"confirm": true, "variables": {"CDN": "prod"}} """);
        InJob("envprobe exec --stage prod -- envprobe exec ./web -- true").Failed("has to be confirmed");
        InJob("envprobe exec --stage prod -- envprobe exec --stage prod ./web -- true").Failed("has to be confirmed");
        Assert.Equal("prod\n", InJob("envprobe exec --stage prod --yes -- envprobe exec ./web -- printenv CDN").Clean());

        var inShell = Shell("go p; ep stage prod; go web; echo ${CDN-unset}; ep stage prod --yes; echo $CDN").Succeeded();
        Assert.Equal("unset\nprod\n", inShell.Out);
        Assert.Contains("has to be confirmed", inShell.Error);
    }

    [Fact]
    public void Naming_the_file_of_a_stage_does_not_get_around_its_question()
    {
        Staged("p", "", """ "live": {"confirm": true, "include": [{"file": ".env.test"}]} """);
        var result = InJob("envprobe exec --stage .env.test -- true");
        Assert.Equal(1, result.Status);
        Assert.Matches("(?s)only one part of the stage live.*has to be confirmed", result.Error);
    }

    [Fact]
    public void On_a_terminal_it_asks_and_takes_no_for_an_answer()
    {
        AskToConfirm();
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        foreach (var (answer, host) in new[] { ("", "dev"), ("y", "prod") })
        {
            terminal.Enter($"cd ~/p; ep stage prod; echo \"on-$HOST\" # try-{host}");
            terminal.WaitFor("Use the stage prod of p? [y/N]", afterLast: "try-" + host);
            terminal.Enter(answer);
            terminal.WaitFor("on-" + host);
        }
    }

    private void AskToConfirm()
    {
        Box.Write("p/prod.sh", "touch ~/ran");
        Staged("p", """ "HOST": "dev" """, """ "prod": {"confirm": true, "include": [{"script": "prod.sh"}], "variables": {"HOST": "prod"}} """);
    }
}
