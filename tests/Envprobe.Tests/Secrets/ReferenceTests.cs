using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Secrets;

/// <summary>When stores are called, and what comes of their failures.</summary>
public class ReferenceTests : SandboxTest
{
    private const string Variables = """{"format": 2, "variables": {"A": "1", "B": {"from": "op:b"}, "C": {"from": "op:c"}}}""";

    public ReferenceTests()
    {
        Box.InstallCompiledPlugin(Checkout.PathOf("examples/plugins/onepassword.csx"));
        Box.Write(Box.Config + "/snapshots/s.json", Variables);
        Box.Write("api/.envprobe.json", Variables);
        // It stands for the password manager, and fails if Envprobe holds the shell's lock.
        Box.WriteProgram(
            Box.PathOf("bin/op"),
            """
            echo "$3" >>~/asked
            for lock in "$XDG_RUNTIME_DIR"/envprobe.*/.lock; do [ ! -e "$lock" ] || flock -n "$lock" true || exit; done
            sleep "${DELAY-0}"; printf 'value of %s' "$3"
            """
        );
    }

    public static TheoryData<string> Shells => Dialect.Names;

    [Theory, MemberData(nameof(Shells))]
    public void Every_shell_saves_and_loads_a_reference(string name) =>
        Assert.Equal(
            "value of op://x\n",
            new ShellUnderTest(Box, name).Run("ep set --from op:x D", "ep save -q t", "ep unload -q t", "ep load -q t", "/usr/bin/printenv D").Clean()
        );

    [Theory]
    [InlineData("ep A=0; ep load -q s")]
    [InlineData("ep A=0; ep save -q old; ep switch -q old s")]
    [InlineData("eval \"$(ep export s --format bash)\"")]
    [InlineData("ep A=0; cd api; ep project allow >/dev/null")]
    [InlineData("export DELAY=3.2; ep load -q s B")]
    public void A_value_is_fetched_when_it_applies(string command) =>
        Assert.Equal("value of op://b\n", Box.Bash(command + "; printenv B").Succeeded().Out);

    [Fact]
    public void Looking_calls_no_store_and_shows_each_reference()
    {
        var looks = "ep show s; ep list -l; ep load -n s; epc complete -- load s ''; cd api; ep project reload; ep project allow -n";
        var output = Box.Bash(looks).Succeeded().Out;
        Assert.Contains("from:          op:b", output);
        Assert.Contains("set C to the secret in 'op:c'", output);
        Assert.False(Box.Has("asked"));
    }

    [Fact]
    public void With_the_program_missing_a_command_changes_nothing_and_a_start_or_a_cd_warns_once()
    {
        File.Delete(Box.PathOf("bin/op"));
        Assert.Equal(
            "unset\n",
            Box.Bash("ep load s || { echo ${A-unset}; exit 1; }").Failed("op:b: the program op is not installed").Out
        );

        Box.Envprobe("project", "allow", "api").Clean();
        var replies = Box.Type("bash", ["export ENVPROBE_QUIET=1; cd api", "echo $A ${B-unset}"]);
        Assert.Matches(@"^\[WARNING\] api applies without B, C: cannot read op:b.*\n$", replies[0]);
        Assert.Equal("1 unset\n", replies[1]);

        Box.Envprobe("config", "startup", "add", "s").Clean();
        var started = Box.Bash("echo $A").Succeeded();
        Assert.Equal("1\n", started.Out);
        Assert.Matches(@"^\[WARNING\] s applies without B, C.*\n$", started.Error);
    }

    [Fact]
    public void A_child_masks_and_unloads_a_secret_without_asking_again()
    {
        Box.Envprobe("config", "startup", "add", "s").Clean();
        Box.Environment["B"] = "before";
        var child = Box.WriteScript(Sandbox.HookLine("bash") + "\nep env B; ep unload -q s; echo $B ${C-unset}");
        Assert.Equal("B + ********\nbefore unset\n", Box.Bash("bash " + child).Clean());
        Assert.Equal("op://b\nop://c\n", Box.Read("asked"));
    }

    [Fact]
    public void A_project_gets_the_reference_and_a_value_changed_by_hand_stays_private()
    {
        Box.Write("web/token", "hunter2\n");
        Box.Bash("cd web; ep set --from file:token A; ep set --from op:b B; B=typed; ep project save -q").Succeeded();
        Assert.Contains("\"from\": \"file:${FOLDER}/token\"", Box.Read("web/.envprobe.json"));
        Assert.DoesNotMatch("typed|op:b", Box.Read("web/.envprobe.json"));
        Assert.Equal("hunter2\ntyped\n", Box.Envprobe("exec", "./web", "--", "printenv", "A", "B").Clean());
    }

    [Fact]
    public void A_reference_is_saved_even_if_the_value_is_the_old_one()
    {
        Box.Environment["B"] = "value of op://b";
        Assert.Contains("op:b", Box.Bash("ep set --from op:b B; ep save -q t; ep show t").Clean());
    }

    [Fact]
    public void A_key_cannot_become_an_option()
    {
        Box.Write("bad.json", """{"format": 2, "variables": {"A": {"from": "op:--out-file=x"}}}""");
        Box.Envprobe("exec", "./bad.json", "--", "true").Failed("begins with a dash");
        Assert.False(Box.Has("asked"));
    }

    [Fact]
    public void A_save_never_overwrites_the_secret_of_a_copy_and_a_store_that_refuses_saves_nothing()
    {
        var script = "ep MY_TOKEN=one; ep save -q --store file a; ep copy a b; ep MY_TOKEN=two; ep save -q --store file a";
        Assert.Equal("MY_TOKEN=two\nMY_TOKEN=one\n", Box.Bash(script + "; ep export a; ep export b").Clean());
        Box.Bash("ep MY_TOKEN=1; ep save -q --store op c").Failed("it can only be read");
        Assert.False(Box.Has(Box.Config + "/snapshots/c.json"));
    }

    [Fact]
    public void The_template_works_as_it_says()
    {
        Box.Write(".secrets/demo", "hunter2\n");
        Assert.Equal("hunter2", Box.Bash("epc plugins new store mine; ep set --from mine:demo A; echo $A").Succeeded().Lines[^1]);
    }
}
