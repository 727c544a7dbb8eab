namespace Envprobe.Tests.Evaluation;

/// <summary>Which value a reference means.</summary>
public class ReferenceOrderTests : EvaluationTest
{
    private const string Dotenv = """{"file": ".env"}""";

    [Theory]
    [InlineData("unset", "3000 http://tester.localhost:3000")]
    [InlineData("", "3000 http://tester.localhost:3000")]
    [InlineData("80", "80 http://tester.localhost:80")]
    public void A_default_gives_way_to_the_value_underneath(string port, string expected)
    {
        if (port != "unset")
            Box.Environment["PORT"] = port;
        Project("p", """ "A_URL": "http://${USER}.localhost:${PORT}", "PORT": "${PORT:-3000}" """);
        Assert.Equal(expected, ValuesIn("p", "PORT A_URL"));
    }

    [Theory]
    [InlineData("\"HOST\": \"localhost\"", "URL=pg://${HOST}/app", "", "pg://localhost/app")]
    [InlineData("", "HOST=a\nURL=${HOST}/x", "HOST=b", "b/x")]
    [InlineData("", "HOST=a\nURL=$HOST/x\nHOST=c", "HOST=b", "a/x")]
    [InlineData("", "URL=a\nURL=${URL}b", "URL=${URL}c", "abc")]
    [InlineData("\"HOST\": \"own\", \"URL\": \"${HOST}\"", "HOST=early", "HOST=late", "late")]
    [InlineData("\"URL\": \"${URL}/own\"", "URL=early", "URL=${URL}/late", "early/own/late")]
    [InlineData("\"URL\": \"${NONE:-${HOST:-x}/y} $${HOST} $HOST\"", "HOST=a", "", "a/y ${HOST} $HOST")]
    [InlineData("\"URL\": \"${HOST}\"", "HOST='${USER} $(id) $$'", "", "${USER} $(id) $$")]
    [InlineData("\"HOST\": null, \"URL\": \"${HOST:-gone}\"", "HOST=a", "", "gone")]
    public void A_reference_means_the_final_value_but_keeps_line_order(string own, string early, string late, string expected)
    {
        Project("p", own, """{"file": ".env.local", "override": true}, """ + Dotenv);
        Box.Write("p/.env", early);
        Box.Write("p/.env.local", late);
        Assert.Equal(expected, ValuesIn("p", "URL"));
    }

    [Fact]
    public void The_private_part_wins_over_an_override_and_feeds_references()
    {
        Project("p", """ "HOST": "own", "URL": "${HOST}/x" """);
        Box.Write("p/.env.local", "HOST=local\n");
        Shell("go p; ep project use --override .env.local").Clean();
        Assert.Equal("local/x", ValuesIn("p", "URL"));
        Assert.Equal("mine/x\n", Shell("go p; ep project set --private HOST=mine; printenv URL").Clean());
        Assert.Equal("mine/x", ValuesIn("p", "URL"));
    }

    [Fact]
    public void Folders_in_a_dotenv_are_the_same_wherever_the_project_is_entered()
    {
        Project("p", """ "D": "${PWD}" """, """{"file": "conf/.env"}""");
        Box.Write("p/conf/.env", "A=$PWD/a\nB=${PWD}/b\nC=${FOLDER}/c\n");
        Box.Folder("home/p/deep/down");
        Assert.Equal("~/p/a ~/p/b ~/p/conf/c ~/p", ValuesIn("p/deep/down", "A B C D"));
    }

    [Fact]
    public void Entries_refer_too_and_never_leave_an_empty_one()
    {
        (Box.Environment["X_PATH"], Box.Environment["MORE"]) = ("/usr:/opt", "/m1:/m2");
        var edits = """{"add": "${SDK}/bin"}, {"add": "${NONE:-}"}, {"add": "${MORE}", "side": "back"}""";
        Project("p", $$""" "SDK": "${FOLDER}/sdk", "X_PATH": {"edits": [{{edits}}]}, "PATH": "${SDK}/bin:${PATH}" """);
        Assert.Equal("~/p/sdk/bin:/usr:/opt:/m1:/m2", ValuesIn("p", "X_PATH"));
        var path = Shell("go p; ep PATH+ /mine; printenv PATH; go ~; printenv PATH").Succeeded().Lines;
        Assert.Equal([$"{Box.Home}/p/sdk/bin:{Box.Environment["PATH"]}:/mine", $"{Box.Environment["PATH"]}:/mine"], path);
    }

    [Fact]
    public void An_inner_project_follows_what_lies_beneath_it_but_not_an_edit_on_top()
    {
        Project("outer", """ "H": "one" """);
        Project("outer/inner", "", Dotenv);
        Box.Write("outer/inner/.env", "U=${H:-none}/x\n");
        var script = """
            go outer/inner; printenv U
            sed -i s/one/second/ ../.envprobe.json; epc follow; printenv U
            ep H=mine; epc follow; printenv U; ep undo
            ep unload -q outer; epc follow; printenv U
            """;
        Assert.Equal(["one/x", "second/x", "second/x", "none/x"], Shell(script).Succeeded().Lines.Where(line => line.EndsWith("/x")));
    }

    [Fact]
    public void Applying_a_project_again_does_not_build_on_its_own_value()
    {
        Box.Environment["FLAGS"] = "-a";
        Project("p", """ "FLAGS": "${FLAGS} -b" """);
        var script = $"""
            go p; ep project reload; ep project set OTHER=1; printenv FLAGS; ep exec . -- printenv FLAGS
            bash -c '{Sandbox.HookLine("bash")}; ep project reload; printenv FLAGS'; go ~; printenv FLAGS
            """;
        Assert.Equal("-a -b\n-a -b\n-a -b\n-a\n", Shell(script).Clean());
    }

    [Fact]
    public void Nor_does_a_snapshot_that_is_loaded_twice_or_one_that_replaces_another()
    {
        Box.Write("flags.json", """{"format": 3, "variables": {"FLAGS": "${FLAGS:-none} -b"}}""");
        Box.Write("other.json", """{"format": 3, "variables": {"B": "${FLAGS:-unset}"}}""");
        var script = """
            ep load -q ./flags.json; ep load -q ./flags.json; printenv FLAGS; ep exec ./flags.json -- printenv FLAGS
            ep switch -q ./other.json; printenv B
            """;
        Assert.Equal("none -b\nnone -b\nunset\n", Shell(script).Clean());
    }

    [Fact]
    public void A_value_built_from_a_list_follows_an_unload_and_a_venv_that_goes()
    {
        Project("p", """ "PATH": "${FOLDER}/bin:${PATH}", "COPY": "${PATH}" """);
        var script = """
            ep +PATH /saved; ep save -q s; /usr/bin/python3 -m venv --without-pip venv; . venv/bin/activate
            same() { epc follow; [ "$COPY" = "$PATH" ] && printenv COPY; }
            go p; ep unload -q s; same; deactivate; same
            """;
        var lines = Shell(script).Succeeded().Lines;
        var (home, path) = (Box.Home, Box.Environment["PATH"]);
        Assert.Equal([$"{home}/p/bin:{home}/venv/bin:{path}", $"{home}/p/bin:{path}"], lines);
    }

    [Fact]
    public void A_cycle_is_named_and_nothing_applies()
    {
        Project("p", """ "A": "${B}", "C": "${A}", "D": "1" """, Dotenv);
        Box.Write("p/.env", "B=${C}\n");
        Box.Envprobe("exec", "./p", "--", "true").Failed("cycle: B -> C -> A -> B");
        var entered = Shell("go p; echo ${D-unset}");
        Assert.Equal("unset\n", entered.Out);
        Assert.Contains("B -> C -> A -> B", entered.Error);
    }

    [Fact]
    public void Expansion_is_bounded_and_a_long_chain_is_no_fault()
    {
        string Chain(int length, string text) =>
            string.Concat(Enumerable.Range(1, length).Select(number => $"\"V{number}\": \"{text.Replace("#", $"{number + 1}")}\", "));
        Project("doubling", Chain(60, "${V#}${V#}") + "\"V61\": \"x\"");
        Box.Envprobe("export", "./doubling").Failed("16 MiB");
        Project("long", Chain(5000, "${V#}") + "\"V5001\": \"x\"");
        Assert.Equal("x\n", Box.Envprobe("exec", "./long", "--", "printenv", "V1").Clean());
    }

    [Fact]
    public void Load_and_the_start_up_list_take_the_same_format()
    {
        Box.Write("file.json", """{"format": 3, "variables": {"URL": "${HOST}:${PORT}", "PORT": "${PORT:-1}", "HOST": "h"}}""");
        Assert.Equal("h:2\n", Shell("export PORT=2; ep load -q ./file.json; printenv URL").Clean());
        Shell("ep OTHER='${x}'; ep save -q ./file.json; epc startup add ./file.json").Succeeded();
        Assert.Equal("h:1\n${x}\n", Shell("epc start; printenv URL OTHER").Clean());
    }
}
