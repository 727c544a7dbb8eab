namespace Envprobe.Tests.Declaring;

/// <summary>A declaration checks the value that wins, whatever gave it.</summary>
public class WinningValueTests : DeclaringTest
{
    private const string Level = """ "LEVEL": {"default": "info", "choices": ["debug", "info"]}, "LINE": "at-${LEVEL}", "A": "1" """;

    [Theory]
    [InlineData("echo LEVEL=loud >p/early", "~/p/early, line 1")]
    [InlineData("printf '\\nLEVEL=lo${A}\\n' >p/late", "~/p/late, line 2")]
    [InlineData("echo export LEVEL=loud >p/env.sh", "the script ~/p/env.sh")]
    [InlineData("echo loud >key; (cd p; envprobe project set --force --from file:~/key LEVEL)", "file:~/key (~/.config")]
    [InlineData("export LEVEL=loud", "your environment")]
    [InlineData("echo '{\"format\": 2, \"variables\": {\"LEVEL\": \"loud\"}}' >.envprobe.json", "~/.envprobe.json, line 1")]
    public void One_line_names_the_rule_and_the_giver_and_the_rest_applies(string setUp, string giver)
    {
        Project("p", Level, """
            {"file": "early", "optional": true}, {"script": "env.sh", "optional": true},
            {"file": "late", "optional": true, "override": true}
            """);
        Box.Write("set-up", setUp.Replace("file:~", "file:$HOME") + "\n");
        var entered = Box.Bash("cd p; epc follow; echo $A ${LINE-unset}", beforeHook: ". ./set-up");
        Assert.Equal("1 unset\n", entered.Out);
        var line = Assert.Single(WithTilde(entered.Error).Split('\n')[..^1]);
        Assert.StartsWith($"envprobe: p cannot use LEVEL from {giver}", line);
        Assert.EndsWith(": it is not one of debug, info. So it leaves out LINE.", line);

        foreach (var command in (string[])["exec ./p -- echo ran", "export ./p"])
            Assert.Equal("", Box.Run(["bash", "-c", $". ./set-up; envprobe {command}"]).Failed("cannot use LEVEL").Out);
        var check = Box.Run(["bash", "-c", ". ./set-up; envprobe project check p"]);
        Assert.Equal(1, check.Status);
        Assert.StartsWith($"LEVEL  unfit  from {giver}", WithTilde(check.Out));
    }

    [Fact]
    public void A_value_that_loses_is_not_checked()
    {
        Project("p", """ "PORT": {"value": "80", "type": "port"} """, """{"file": ".env"}""");
        Box.Write("p/.env", "PORT=none");
        Box.Environment["PORT"] = "nor this";
        Assert.Equal("80", ValuesIn("p", "PORT"));
    }

    [Fact]
    public void What_is_built_from_an_unfit_value_is_not_blamed()
    {
        Project("p", """ "PORT": {"value": "x", "type": "port"}, "URL": {"value": "http://h:${PORT}", "type": "url"} """);
        Assert.Equal(["PORT"], Box.Envprobe("project", "check", "p").Lines.Select(line => line.Split(' ')[0]));
    }

    [Fact]
    public void A_required_value_is_missing_until_somebody_gives_it()
    {
        Project("p", """ "T": {"required": true, "secret": true, "description": "Ask."}, "H": "x ${T}", "O": {"type": "port"} """);
        Assert.Equal("envprobe: p needs T (Ask.) for H. To give T: ep project set --ask T\n", Shell("go p").Error);
        Box.Envprobe("exec", "./p", "--", "true").Failed("p needs T (Ask.) for H");

        Box.Environment["T"] = "from-ci";
        Assert.Equal("from-ci x from-ci unset", ValuesIn("p", "T H O"));
        Assert.Equal("H='x from-ci'\nT=from-ci\n", Box.Envprobe("export", "./p").Clean());
        Assert.Equal("No problems found.\n", Box.Envprobe("project", "check", "p").Succeeded().Error);
    }

    [Fact]
    public void A_blank_that_hides_a_required_value_is_named()
    {
        Project("p", """ "T": {"required": true} """, """{"file": ".env", "override": true}""");
        Box.Write("p/.env", "T=\n");
        Assert.Equal(
            "envprobe: p cannot use T from ~/p/.env, line 1: it is empty, and a value is required.\nmine\n",
            Said("export T=mine; go p; echo $T")
        );
    }

    [Fact]
    public void An_outer_declaration_holds_for_an_inner_value_and_may_be_met_by_it()
    {
        Project("p", """ "PORT": {"type": "port", "required": true} """);
        Project("p/good", """ "PORT": "81" """);
        Project("p/bad", """ "PORT": "x" """);
        Assert.Equal("81", ValuesIn("p/good", "PORT"));
        Box.Envprobe("exec", "./p/bad", "--", "true").Failed("bad cannot use PORT from");
        Box.Envprobe("exec", "./p", "--", "true").Failed("p needs PORT");
    }

    [Fact]
    public void An_inner_value_is_checked_again_when_the_outer_declaration_changes()
    {
        Project("p", """ "A": "1" """);
        Project("p/in", """ "PORT": "x" """);
        var said = Said("go p/in; sed -i 's/\"A\": \"1\"/\"PORT\": {\"type\": \"port\"}/' ../.envprobe.json; go .; echo ${PORT-unset}");
        Assert.Matches("^envprobe: in cannot use PORT[^\n]*\nunset\n$", said);
    }

    [Fact]
    public void The_declarations_of_a_project_that_is_left_play_no_part_in_the_next()
    {
        Project("p", """ "MODE": {"value": "a", "choices": ["a"], "secret": true} """);
        Project("q", """ "MODE": "other" """);
        Assert.Equal("other\nMODE + other\n", Said("go p; ep exec ../q -- printenv MODE; go ../q; ep env MODE"));
    }

    [Fact]
    public void Later_words_of_exec_are_checked_and_may_give_what_is_required()
    {
        Project("p", """ "PORT": {"type": "port", "required": true} """);
        Box.Write("good.env", "PORT=1");
        Box.Write("bad.env", "PORT=x");
        Assert.Equal("1\n", Box.Envprobe("exec", "./p", "./good.env", "--", "printenv", "PORT").Clean());
        Assert.Equal("2\n", Box.Envprobe("exec", "./p", "PORT=2", "--", "printenv", "PORT").Clean());
        Box.Envprobe("exec", "./p", "./bad.env", "--", "true").Failed("cannot use PORT from " + Box.Home + "/bad.env, line 1");
        Box.Envprobe("exec", "./p", "./good.env", "PORT=x", "--", "true").Failed("cannot use PORT from the command line");
        Box.Envprobe("exec", "./p", "./good.env", "PORT=", "--", "true").Failed("a value is required");
        Box.Envprobe("exec", "./p/.envprobe.json", "--", "true").Failed("needs PORT");
    }

    [Fact]
    public void A_later_default_replaces_an_earlier_one_and_both_give_way_to_a_value()
    {
        Project("p", """ "A": {"default": "outer"}, "B": {"default": "outer"}, "C": "outer", "X_PATH": {"default": "/outer"} """);
        Project("p/in", """ "A": {"default": "in"}, "B": {"default": "in"}, "C": {"default": "in"}, "X_PATH": {"default": "/in"} """);
        Box.Environment["B"] = "mine";
        Assert.Equal("in mine outer /in", ValuesIn("p/in", "A B C X_PATH"));
        Shell("go p/in; ep project set --private --default A=private B=private").Succeeded();
        Assert.Equal("private mine", ValuesIn("p/in", "A B"));
    }

    [Fact]
    public void Why_tells_of_a_value_that_the_project_cannot_use()
    {
        Project("p", """ "PORT": {"value": "x", "type": "port"}, "URL": "h:${PORT}" """);
        foreach (var name in (string[])["PORT", "URL"])
            Assert.Contains("p cannot use PORT from ~/p/.envprobe.json", Said($"go p 2>/dev/null; ep why {name}"));
    }

    [Fact]
    public void Later_files_add_to_a_declaration_key_by_key()
    {
        Project("p", """ "N": {"value": "5", "type": "integer", "choices": [1, 2]} """);
        Shell("go p; ep project set --private N --choices 5,x").Succeeded();
        Assert.Equal("5", ValuesIn("p", "N"));
        Shell("go p; ep project set --private N=x").Failed("it is not of type 'integer'");
    }

    [Fact]
    public void Check_lists_every_problem_also_as_json()
    {
        Project("p", """
            "A": {"required": true, "description": "Yours."}, "B": {"value": "x", "type": "integer"},
            "C": {"from": "file:/no/such"}, "D": {"type": "unheard-of"}, "E": "${F}"
            """);
        var result = Box.Envprobe("project", "check", "--json", "p");
        var problems = System.Text.Json.Nodes.JsonNode.Parse(result.Out).AsArray();
        Assert.Equal(1, result.Status);
        Assert.Equal("A missing, B unfit, C store, D type, F missing", string.Join(", ", problems.Select(one => $"{one["name"]} {one["problem"]}")));
        Assert.Equal($"{Box.Home}/p/.envprobe.json:1", $"{problems[1]["file"]}:{problems[1]["line"]}");
    }

    [Fact]
    public void Check_never_passes_for_want_of_anything_to_check()
    {
        Box.Envprobe("project", "check").Failed("there is no project here");
        Project("p", """ "T": {"required": true} """, """{"script": "env.sh"}""");
        Box.Write("p/env.sh", "test -n \"$T\"");
        Assert.Matches("^T +missing\n +script +.*failed with status 1", Box.Envprobe("project", "check", "p").Out);
        Box.Envprobe("doctor", "p").Failed("p is a folder", status: 2);
        Box.Envprobe("project", "deny", "--tree", Box.Home).Succeeded();
        Box.Envprobe("project", "check", "p").Failed("is not allowed");
    }

    [Fact]
    public void Why_says_when_a_default_has_lost_and_names_a_script_or_store()
    {
        Project("p", """ "A": {"default": "1"}, "B": "${B:-2}", "C": {"default": "3"}, "K": {"from": "file:${HOME}/key"} """, """{"script": "env.sh"}""");
        Box.Write("p/env.sh", "export S=4");
        Box.Write("key", "hunter2");
        (Box.Environment["A"], Box.Environment["B"]) = ("mine", "mine");
        Assert.Equal(
            """
            A=mine
              inherited
              wins over the default of the layer p
            B=mine
              inherited
              wins over the default of the layer p
            C=3
              from the layer p
            S=4
              from the layer p
            p has S from the script ~/p/env.sh.
            K=********
              from the layer p
            p has K from file:~/key (~/p/.envprobe.json, line 1).

            """,
            Said("go p; for name in A B C S K; do ep why $name; done")
        );
    }
}
