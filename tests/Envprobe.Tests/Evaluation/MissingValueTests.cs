namespace Envprobe.Tests.Evaluation;

public class MissingValueTests : EvaluationTest
{
    private const string Needs = "p needs API_TOKEN (Make one on the settings page) for AUTH";

    public MissingValueTests() =>
        Project("p", """ "API_TOKEN": "${API_TOKEN:?Make one on the settings page}", "AUTH": "Bearer ${API_TOKEN}", "A": "1" """);

    [Fact]
    public void The_rest_applies_and_one_line_gives_a_command_that_works()
    {
        var entered = Shell("export AUTH=old; go p; echo $A $AUTH ${API_TOKEN-unset}");
        Assert.Equal("1 old unset\n", entered.Out);
        Assert.Equal(
            $"envprobe: {Needs}. To give API_TOKEN: ep project set --ask API_TOKEN\n",
            entered.Error
        );

        var given = Shell("go p; echo t0ken | ep set --stdin API_TOKEN; ep project save -q --private API_TOKEN; printenv AUTH");
        Assert.Equal("Bearer t0ken\n", given.Out);
        Assert.Equal("t0ken Bearer t0ken", ValuesIn("p", "API_TOKEN AUTH"));
    }

    [Fact]
    public void Show_and_doctor_say_so_and_exec_and_export_fail()
    {
        Assert.Contains(Needs, Box.Envprobe("project", "show", "p").Succeeded().Error);
        Assert.Contains("\"hint\": \"Make one on the settings page\"", Box.Envprobe("project", "show", "--json", "p").Clean());
        var doctor = Shell("go p; ep doctor");
        Assert.Equal(1, doctor.Status);
        Assert.Matches("API_TOKEN +required .*settings page", doctor.Out);
        Assert.Equal("", Box.Envprobe("exec", "./p", "--", "echo", "ran").Failed(Needs).Out);
        Assert.Equal("", Box.Envprobe("export", "./p").Failed(Needs).Out);
        Box.Envprobe("export", "./p/.envprobe.json").Failed("needs API_TOKEN");
    }

    [Theory]
    [InlineData("\"X_PATH\": \"${NONE}/bin\"", "")]
    [InlineData("\"X_PATH\": {\"edits\": [{\"add\": \"/a\"}, {\"add\": \"${NONE}/bin\"}]}", "")]
    [InlineData("\"X_PATH\": \"${B}\", \"B\": \"${NONE}\"", "")]
    [InlineData("", "X_PATH=${NONE:?}/bin")]
    [InlineData("\"B\": \"${NONE}\"", "X_PATH=${B}/bin")]
    public void It_is_never_put_in_as_empty_text(string variables, string dotenv)
    {
        Project("q", variables, """{"file": ".env"}""");
        Box.Write("q/.env", dotenv);
        var entered = Shell("export X_PATH=/old; go q; printenv X_PATH; ep project set --private NONE=/given; printenv X_PATH");
        Assert.Equal("/old", entered.Lines[0]);
        Assert.Contains("/given", entered.Lines[1]);
        Assert.EndsWith("To give NONE: ep project set --private NONE=VALUE\n", entered.Error);
    }

    [Fact]
    public void A_plain_reference_in_a_dotenv_stays_empty_with_a_warning()
    {
        Project("q", "", """{"file": ".env"}""");
        Box.Write("q/.env", "\nB=a${NONE}b\n");
        foreach (var result in (Result[])[Shell("go q; printenv B"), Shell("ep import -q q/.env; printenv B")])
        {
            Assert.Equal("ab\n", result.Out);
            Assert.Matches(@"^\[WARNING\] .*line 2: NONE is not set[^\n]*\n$", result.Error);
        }
        Box.Write("q/.env", "B=${NONE:?Ask the team}\n");
        Shell("ep import q/.env").Failed("NONE is not set (Ask the team)");
    }

    [Fact]
    public void A_saved_value_does_not_replace_what_each_user_has_to_give()
    {
        Project("q", """ "REGION": "${REGION:?Yours}" """);
        Shell("go q; ep REGION=eu; ep project save -q").Succeeded();
        Assert.DoesNotContain("eu", Box.Read("q/.envprobe.json"));
        Assert.Equal("eu", ValuesIn("q", "REGION"));
    }
}
