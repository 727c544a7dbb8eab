namespace Envprobe.Tests.Evaluation;

public class BuiltFromSecretsTests : EvaluationTest
{
    private const string Dotenv = """{"file": ".env"}""";

    public BuiltFromSecretsTests() =>
        Box.WriteProgram(Box.PathOf("bin/pass"), """echo "$3" >>~/asked; cat "${PASSWORD_STORE_DIR-$HOME/store}/$3" """);

    [Fact]
    public void A_value_built_from_a_store_is_right_and_is_masked_and_in_no_record()
    {
        Box.Write("store/db", "hunter2\n");
        Project("p", """ "WORD": {"from": "pass:db"}, "THIRD": "${SECOND}!" """, Dotenv);
        Box.Write("p/.env", "SECOND=user ${WORD}\n");
        Assert.Equal("user hunter2!", ValuesIn("p", "THIRD"));

        var child = $"bash -c '{Sandbox.HookLine("bash")}; ep env SECOND THIRD'";
        var shown = Shell($"go p; ep env; ep status; ep why THIRD; ep project show; {child}; cat $XDG_RUNTIME_DIR/.envprobe-layers-*/*");
        Assert.Contains("THIRD", shown.Clean());
        Assert.DoesNotContain("hunter2", shown.Out);
    }

    [Fact]
    public void So_is_one_built_from_the_private_part_or_a_secret_underneath()
    {
        Box.Environment["API_TOKEN"] = "hunter3";
        Project("p", """ "THIRD": "x ${API_TOKEN}" """, Dotenv);
        Box.Write("p/.env", "SECOND=user ${DB_PASSWORD:?}\n");
        Shell("go p; ep project set --private DB_PASSWORD=hunter2").Succeeded();
        Assert.Equal("user hunter2 x hunter3", ValuesIn("p", "SECOND THIRD"));
        Assert.DoesNotContain("hunter", Shell("go p; ep env; ep project show; ep project allow -n").Clean());
    }

    [Fact]
    public void The_name_is_plain_again_once_no_trace_of_the_value_is_left()
    {
        Box.Environment["API_TOKEN"] = "hunter2";
        Project("p", """ "URL": "x/${API_TOKEN}" """);
        Box.Folder("home/q");
        Assert.Contains("plain", Shell("go p; go ../q; export URL=plain; ep diff; ep project set URL=shared").Succeeded().Out);
        Assert.DoesNotContain("hunter2", Shell("go p; ep URL=$URL/more; go ~; ep diff; ep why URL").Succeeded().Out);
    }

    [Fact]
    public void A_key_is_not_built_from_a_value_that_a_store_keeps()
    {
        Box.Write("store/db", "hunter2\n");
        Project("p", """ "WORD": {"from": "pass:db"}, "B": {"from": "pass:${WORD}"} """);
        Assert.DoesNotContain("hunter2", Box.Envprobe("export", "./p").Failed("the key for B").Error);
    }

    [Fact]
    public void A_store_runs_in_the_environment_that_the_project_is_making()
    {
        foreach (var name in (string[])["a", "b"])
        {
            Project(name, """ "PASSWORD_STORE_DIR": "${FOLDER}/store", "A_TOKEN": {"from": "pass:api"} """);
            Box.Write(name + "/store/api", $"of {name}\n");
        }
        Project("a/inner", """ "PASSWORD_STORE_DIR": "${HOME}/b/store", "B_TOKEN": {"from": "pass:api"} """);
        Project("plain", """ "A_TOKEN": {"from": "pass:api"} """);
        Box.Write("store/api", "of home\n");
        var script = """
            go a; printenv A_TOKEN; ep exec ../b -- printenv A_TOKEN; go ../b; printenv A_TOKEN
            go ../plain; printenv A_TOKEN; go ../a/inner; printenv A_TOKEN B_TOKEN
            """;
        Assert.Equal(["of a", "of b", "of b", "of home", "of a", "of b"], Shell(script).Succeeded().Lines);
    }

    [Fact]
    public void So_does_that_of_a_snapshot_once_the_one_that_it_replaces_has_gone()
    {
        Box.Write("a.json", """{"format": 2, "variables": {"PASSWORD_STORE_DIR": "${HOME}/a", "T": {"from": "pass:api"}}}""");
        Box.Write("b.json", """{"format": 2, "variables": {"T": {"from": "pass:api"}}}""");
        Box.Write("a/api", "of a\n");
        Box.Write("store/api", "of home\n");
        Assert.Equal("of a\nof home\n", Shell("ep load -q ./a.json; printenv T; ep switch -q ./b.json; printenv T").Clean());
    }

    [Fact]
    public void A_change_beneath_a_list_that_refers_to_itself_calls_no_store()
    {
        Box.Write("store/db", "hunter2\n");
        Project("p", """ "WORD": {"from": "pass:db"}, "PATH": "${FOLDER}/bin:${PATH}" """);
        Shell("ep +PATH /saved; ep save -q s; go p; ep unload -q s; epc follow").Succeeded();
        Assert.Equal("db\n", Box.Read("asked"));
    }

    [Fact]
    public void An_overridden_secret_is_not_fetched()
    {
        Project("p", """ "WORD": {"from": "pass:db"}, "B": "${WORD}" """, """{"file": ".env", "override": true}""");
        Box.Write("p/.env", "WORD=local\n");
        Assert.Equal("local", ValuesIn("p", "B"));
        Assert.False(Box.Has("asked"));
    }

    [Fact]
    public void What_is_built_from_a_failed_store_stays_as_it_was()
    {
        Project("p", """ "WORD": {"from": "pass:none"}, "A": "1" """, Dotenv);
        Box.Write("p/.env", "B=x${WORD}\n");
        var entered = Shell("go p; echo $A ${B-unset}");
        Assert.Equal("1 unset\n", entered.Out);
        Assert.Contains("applies without B, WORD", entered.Error);
    }

    [Fact]
    public void An_empty_folder_of_the_real_pass_is_no_value()
    {
        File.Delete(Box.PathOf("bin/pass"));
        Box.Folder("home/.password-store/work/empty");
        Shell("ep set --from pass:work/empty T").Failed("it is a folder");
    }
}
