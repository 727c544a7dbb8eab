namespace Envprobe.Tests.Declaring;

/// <summary>A declaration types its variable in the shell and its children, for as long as the project applies.</summary>
public class TypedShellTests : DeclaringTest
{
    private const string Refused = "LEVEL cannot have this value: it is not one of debug, info";

    public TypedShellTests() =>
        Project("p", """
            "LEVEL": {"default": "info", "choices": ["debug", "info"], "description": "How much."},
            "TAGS": {"value": "a,b", "type": "comma_separated", "choices": ["a", "b", "x"]}
            """);

    [Theory]
    [InlineData("ep LEVEL=loud")]
    [InlineData("echo loud | ep set --stdin LEVEL")]
    [InlineData("echo LEVEL=loud | ep import -")]
    [InlineData("echo export LEVEL=loud >s; ep source s")]
    [InlineData("EDITOR='sed -i s/info/loud/' ep edit LEVEL")]
    [InlineData("bash -c 'eval \"$(envprobe config hook bash)\"; ep LEVEL=loud'")]
    public void Every_way_to_set_it_refuses_an_unfit_value(string command) =>
        Assert.Equal("info\n", Shell($"go p; {command}; status=$?; echo $LEVEL; exit $status").Failed(Refused).Out);

    [Fact]
    public void A_snapshot_applies_without_it_and_a_save_refuses_it()
    {
        Box.WriteSnapshot("s", [("LEVEL", "loud"), ("A", "1")]);
        Assert.Matches("^.WARNING. s cannot use LEVEL .*\ninfo 1\n$", Said("go p; ep load -q s; echo $LEVEL $A"));
        var before = Shared;
        Shell("go p; export LEVEL=loud; ep project save").Failed("LEVEL cannot be saved with this value");
        Assert.Equal(before, Shared);
        Assert.StartsWith("LEVEL  type  p cannot use LEVEL from your environment: it is not one of", Shell("go p; export LEVEL=loud; ep doctor LEVEL").Out);
    }

    [Fact]
    public void Force_the_users_own_type_and_leaving_each_let_it_through() =>
        Assert.Equal(
            "1\n2\n3\n4\n",
            Shell("""
                go p; ep set --force LEVEL 1; echo $LEVEL; ep undo 2>/dev/null >&2
                ep unload -q p; ep LEVEL=2; echo $LEVEL; ep undefine LEVEL; ep project reload
                go ..; ep LEVEL=3; echo $LEVEL; ep undefine LEVEL
                go p; epc set LEVEL --type string >/dev/null; ep LEVEL=4; echo $LEVEL
                """).Succeeded().Out
        );

    [Fact]
    public void Get_has_the_rules_and_the_description_also_with_no_hook()
    {
        foreach (var program in (string[])["ep", "env envprobe"])
            Assert.EndsWith("Declared by p: one of debug, info\nDescription: \"How much.\"\nSource: p\n", Said($"go p; {program} get -i LEVEL"));
        Assert.Contains("Description: \"Mine.\"", Said("go p; epc set LEVEL --description Mine.; ep get -i LEVEL"));
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Tab_offers_the_choices(string shell)
    {
        using var terminal = PseudoTerminal.Hooked(Box, shell, shell == "zsh" ? "autoload -U compinit; compinit -u -D" : "");
        terminal.Finish("cd p");
        terminal.Type("ep LEVEL=de\t");
        terminal.WaitFor("LEVEL=debug");
    }

    [Theory]
    [InlineData("ep +TAGS x")]
    [InlineData("export TAGS=x,$TAGS")]
    public void A_declared_list_is_edited_and_left_entry_by_entry(string edit) =>
        Assert.Equal(
            ["x,a,b", "x", "x", "TAGS=x"],
            Shell($"go p; {edit}; echo $TAGS; go ..; echo $TAGS; ep A=1; ep undo >&2; ep reset A; echo $TAGS; ep export").Succeeded().Lines
        );

    [Fact]
    public void A_declared_list_refuses_an_entry_and_splits_its_edits_at_its_own_separator()
    {
        Shell("go p; ep +TAGS y").Failed("an entry is not one of a, b, x");
        Project("q", """ "TAGS": {"edits": [{"add": "q"}], "type": "comma_separated"} """);
        Box.Environment["TAGS"] = "a:b,c";
        Assert.Equal("q,a:b,c", ValuesIn("q", "TAGS"));
    }

    [Fact]
    public void Leaving_is_exact()
    {
        Project("p", """ "S": {"default": "d", "secret": true}, "T": {"secret": true}, "U": {"value": "x-${S}", "secret": true} """);
        (Box.Environment["S"], Box.Environment["T"]) = ("mine-1", "mine-2");
        const string Dump = "env | grep -v ^OLDPWD= | sort";
        Assert.Equal("S   mine-1\n", Shell($"{Dump} >before; go p; ep A=1; ep undo >/dev/null 2>&1; go ..; {Dump} | diff before -; ep env S").Clean());
    }

    [Fact]
    public void A_loaded_file_declares_until_it_is_unloaded()
    {
        Project("q", """ "N": {"type": "integer"} """);
        Assert.Equal("1\nx\n", Shell("ep load ./q/.envprobe.json; ep N=x; echo $?; ep unload --all; ep N=x; echo $N").Out);
        Assert.Contains("of type 'integer'", Box.Envprobe("show", "./q/.envprobe.json").Clean());
    }
}
