using Envprobe.Host.Variables;

namespace Envprobe.Tests.Declaring;

public class DeclaredTypeTests : DeclaringTest
{
    [Theory]
    [InlineData("boolean", "true FALSE 1 0 yes no On off", "2 y enabled")]
    [InlineData("integer", "0 -5 +7 007 123456789012345678901234567890", "1.0 1e3 - ١ 0x10")]
    [InlineData("port", "0 80 65535", "65536 -1 +80 :80 http")]
    [InlineData(
        "url",
        "https://example.org http://u:p@[::1]:80/a?b postgres://h1:1,h2:2/db sqlite:///a.db jdbc:mysql://h/db file:./dev.db",
        "localhost:3000 /tmp example.org http:// http://:80 https://h:port/ ://h 'http://a b'"
    )]
    public void The_bundled_types_take_what_they_should(string kind, string fitting, string unfit) =>
        Assert.Equal("", Shell($"""
            epc set V --type {kind} >/dev/null
            for value in {fitting} ''; do ep "V=$value" || echo "refused $value"; done
            for value in {unfit}; do ! ep "V=$value" 2>/dev/null || echo "took $value"; done
            """).Clean());

    [Fact]
    public void A_users_type_sees_the_environment_that_is_being_made_and_only_that_of_an_allowed_project()
    {
        Box.InstallPlugin(Checkout.PathOf("examples/plugins/toolchain.csx"));
        Box.WriteProgram("p/bin/arm-gcc", "");
        Project("p", """ "CROSS_COMPILE": {"default": "arm-", "type": "toolchain"}, "PATH": {"edits": [{"add": "${FOLDER}/bin"}]} """);
        Assert.Equal("arm-", ValuesIn("p", "CROSS_COMPILE"));
        Shell("go p; ep CROSS_COMPILE=mips-").Failed("mips-gcc is not on PATH");
        Box.Envprobe("exec", "CROSS_COMPILE=mips-", "./p", "--", "true").Failed("mips-gcc is not on PATH");

        Box.Write(".config/envprobe/plugins/spy.csx", """
            class Spy : VariableType
            {
                public override string Validate(string value) { File.AppendAllText(Environment.GetEnvironmentVariable("HOME") + "/asked", value); return null; }
            }
            RegisterType<Spy>("spy");
            """);
        Project("q", """ "A": {"value": "strangers", "type": "spy"} """);
        Shell("ep project deny --tree ~; go q; ep project show; ep project allow -n; ep project check; ep doctor; ep A=mine");
        Assert.DoesNotContain("strangers", Box.Read("asked"));
        Shell("go q; ep project allow").Succeeded();
        Assert.Contains("strangers", Box.Read("asked"));
    }

    [Fact]
    public void A_type_that_is_not_installed_or_fails_costs_a_warning_and_fails_the_check()
    {
        Project("p", """ "A": {"value": "1", "type": "team"} """);
        AssertUnchecked();
        Box.Write(".config/envprobe/plugins/team.csx", """
            class Team : VariableType { public override string Validate(string value) => value == "1" ? throw new Exception() : null; }
            RegisterType<Team>("team");
            """);
        AssertUnchecked();

        void AssertUnchecked()
        {
            var entered = Shell("go p; echo $A");
            Assert.Equal("1\n", entered.Out);
            Assert.Equal("[WARNING] A is not checked, as no working plugin offers its type 'team'.\n", entered.Error);
            var check = Box.Envprobe("project", "check", "p");
            Assert.Equal((1, "A  type  no working plugin offers its type 'team'\n"), (check.Status, check.Out));
        }
    }

    /// <summary>An engine that backtracks would never end, and the sandbox's time-out would fail the test.</summary>
    [Theory]
    [InlineData("(a+)+b", "", false)]
    [InlineData("(a|aa)*b|a*c", "c", true)]
    [InlineData("a", "", false)]
    [InlineData("a+", "\n", false)]
    public void A_pattern_matches_the_whole_value_in_linear_time(string pattern, string ending, bool fits)
    {
        Project("p", $$""" "A": {"pattern": "{{pattern}}"} """);
        Box.Environment["A"] = new string('a', 50_000) + ending;
        Assert.Equal(fits ? 0 : 1, Box.Envprobe("project", "check", "p").Status);
    }

    /// <summary>The quick look at a pattern must never let one through that the linear engine would refuse later.</summary>
    [Fact]
    public void Every_pattern_that_is_taken_can_be_matched_in_linear_time()
    {
        string[] pieces = ["a", "b+", "(", ")", ")+", "(?:", "(?=", "(?>", "|", "*", "{2}", "{99}", "{3,400}", "{70,}", "\\1", "\\b", "[", "]", "?", "\\"];
        var random = new Random(1);
        var patterns = Enumerable.Range(0, 20_000).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 9))));
        var taken = patterns.Distinct().Where(pattern => new LinearPattern(pattern).Refusal() is null).ToList();
        Assert.InRange(taken.Count, 500, 20_000);
        Assert.All(taken, pattern => _ = new System.Text.RegularExpressions.Regex(pattern, System.Text.RegularExpressions.RegexOptions.NonBacktracking));
    }
}
