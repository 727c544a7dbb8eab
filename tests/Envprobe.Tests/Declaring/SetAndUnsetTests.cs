namespace Envprobe.Tests.Declaring;

public class SetAndUnsetTests : DeclaringTest
{
    public SetAndUnsetTests() => Box.Folder("home/p");

    [Fact]
    public void A_declaration_is_one_line_of_strict_json_where_that_fits()
    {
        var description = string.Join(' ', Enumerable.Repeat("word", 24));
        Shell($$"""
            go p; ep project set B=1 'URL=http://h:${B}'; ep project set URL --type url
            ep project set LEVEL=info --default --choices 'debug, info'; ep project set A C --secret --pattern '\d+'
            ep project set D --choices a,b --description '{{description}}'; ep project set C --pattern ''
            """).Clean();
        Assert.Equal(
            $$"""
            {
              "format": 4,
              "variables": {
                "A": { "pattern": "\\d+", "secret": true },
                "B": "1",
                "C": { "secret": true },
                "D": {
                  "choices": ["a", "b"],
                  "description": "{{description}}"
                },
                "LEVEL": { "default": "info", "choices": ["debug", "info"] },
                "URL": { "value": "http://h:${B}", "type": "url" }
              }
            }

            """,
            Shared
        );
        Box.Run(["/usr/bin/python3", "-m", "jsonschema", "-i", "p/.envprobe.json", Checkout.PathOf("docs/snapshot.schema.json")]).Succeeded();
    }

    [Theory]
    [InlineData("ep project set N=2", """{"value": "2", /* c */ "type": "integer"}""")]
    [InlineData("ep N=2; ep project save -q", """{"value": "2", /* c */ "type": "integer"}""")]
    [InlineData("ep undefine N; ep project save -q", """{/* c */ "type": "integer"}""")]
    [InlineData("ep project set N --required", """{"value": "1", /* c */ "type": "integer", "required": true}""")]
    [InlineData("ep copy ./.envprobe.json ../copy.json; cp ../copy.json .envprobe.json", """{"value": "1", /* c */ "type": "integer"}""")]
    public void A_write_keeps_the_declaration_and_the_layout(string command, string entry)
    {
        Project("p", """ "N": {"value": "1", /* c */ "type": "integer"} """);
        Shell("go p; " + command).Succeeded();
        Assert.Contains($"\"N\": {entry}", Shared);
    }

    [Theory]
    [InlineData("ep project set A=1 --type integer", 4)]
    [InlineData("ep project set A=1 --default", 4)]
    [InlineData("ep project set A=1 --type integer; ep project set A --type ''", 2)]
    [InlineData("ep project set A --secret; ep project set 'B=${USER}'; ep project unset A", 3)]
    [InlineData("ep project set A=1; echo x | ep project set --stdin B; ep project set --private A --type port", 2)]
    public void A_file_has_format_4_only_while_it_declares(string commands, int format)
    {
        Shell("go p; " + commands).Succeeded();
        Assert.Contains($"\"format\": {format},", Shared);
    }

    [Theory]
    [InlineData("PORT=x")]
    [InlineData("--private PORT=x")]
    [InlineData("--default PORT=x")]
    [InlineData("'PORT=${WORD}'")]
    [InlineData("WORD --type integer")]
    [InlineData("NEW=x --choices a,b")]
    [InlineData("NEW=ab --pattern a")]
    [InlineData("WORKERS=many")]
    public void An_unfit_value_is_refused_unless_it_is_forced(string words)
    {
        Project("p", """ "PORT": {"value": "1", "type": "port"}, "WORD": "w" """);
        Shell("epc set WORKERS --type numeric; export PORT=2; go p; ep project set --private PORT=3").Succeeded();
        var before = Shared + Private;
        Shell("export PORT=2; go p; ep project set " + words).Failed("cannot have this value");
        Assert.Equal(before, Shared + Private);
        Shell("go p; ep project set --force " + words).Succeeded();
        Assert.NotEqual(before, Shared + Private);
    }

    [Theory]
    [InlineData("ep project set A=2")]
    [InlineData("ep A=2; ep project save")]
    public void A_value_in_the_place_of_a_default_is_pointed_out(string command) =>
        Assert.Contains("A: a value has replaced the default", Said("go p; ep project set --default A=1; " + command));

    [Fact]
    public void A_guessed_type_refuses_nothing() =>
        Assert.Equal("auto\n", Shell("go p; ep project set APP_PORT=auto; echo $APP_PORT").Clean());

    [Theory]
    [InlineData("", "ASSIGNMENT is missing", 2)]
    [InlineData("A", "NAME=TEXT", 2)]
    [InlineData("A --default", "NAME=TEXT", 2)]
    [InlineData("--stdin A=1", "take one NAME", 2)]
    [InlineData("--stdin A B", "take one NAME", 2)]
    [InlineData("--stdin --shared A", "give only one of", 2)]
    [InlineData("A --type nope", "no plugin offers the type 'nope'", 1)]
    [InlineData("A --pattern '('", "no regular expression", 1)]
    [InlineData("A=} --default", "lone brace", 1)]
    [InlineData("A=1 --secret", "A is declared secret", 1)]
    [InlineData("--ask A", "there is no terminal", 1)]
    public void A_wrong_command_writes_nothing(string words, string cause, int status)
    {
        Shell("go p; ep project set " + words).Failed(cause, status);
        Assert.False(Box.Has("p/.envprobe.json") || Box.Has(Box.Config + "/projects"));
    }

    [Fact]
    public void A_secret_is_given_in_one_step_exactly_and_privately()
    {
        Box.Write("value", "pa$$w${ord} 'x'\n");
        Shell("go p; ep project set --stdin --secret --required A <~/value; ep project set --from file:$HOME/value B").Clean();
        Assert.Equal("pa$$w${ord} 'x' pa$$w${ord} 'x'", ValuesIn("p", "A B"));
        Assert.Contains("\"A\": { \"secret\": true, \"required\": true }\n", Shared);
        Assert.DoesNotContain("B", Shared);
        Assert.Contains("\"from\": \"file:${HOME}/value\"", Private);
    }

    [Fact]
    public void Ask_goes_through_every_missing_value_and_keeps_the_answers_on_ctrl_c()
    {
        Project("p", """ "OUTER": {"required": true, "choices": ["eu", "us"]}, "HOST": "${OUTER}.org" """);
        Project("p/in", """ "A": {"required": true, "secret": true, "description": "From the vault."}, "B": {"required": true}, "C": {"required": true, "secret": true} """);
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Finish("cd p/in");
        terminal.WaitFor("To give them: ep project set --ask");
        terminal.Enter("ep project set --ask");
        terminal.WaitFor("Value for OUTER (eu, us):");
        terminal.Enter("mars");
        terminal.WaitFor("Value for OUTER", afterLast: "That does not fit: it is not one of eu, us.");
        terminal.Enter("eu");
        terminal.WaitFor("A: From the vault.\nValue for A, not shown:");
        terminal.Enter("hunter2");
        terminal.WaitFor("Value for B:");
        terminal.Enter("");
        terminal.WaitFor("Value for C");
        terminal.Press("C-c");
        terminal.WaitFor("ready>", afterLast: "Your earlier answers are kept");
        terminal.Finish("echo $HOST $A ${B-unset} >~/seen; ep env A");
        Assert.Equal("eu.org hunter2 unset\n", Box.Read("seen"));
        Assert.DoesNotContain("hunter2", terminal.Screen);
    }

    [Fact]
    public void Unset_takes_out_that_name_and_nothing_else()
    {
        Box.Write("p/.env", "FILED=1");
        Box.Write("p/.envprobe.json", """
            {"format": 4, "include": [{"file": ".env"}], "needs": ["N"], "variables": {"A": {"value": "1", "type": "port"}, "B": "2"}}
            """);
        var said = Said("go p 2>/dev/null; ep project set --private A=3 2>/dev/null; ep UNSAVED=1; ep project unset A N; echo $A; ep export");
        Assert.Equal("A is taken out of the shared file. Your private part has it. To take it out there: ep project unset --private A\n3\nUNSAVED=1\n", said);
        Assert.Equal("""{"format": 2, "include": [{"file": ".env"}], "variables": {"B": "2"}}""", Shared);
        Assert.Equal("unset\n", Said("go p; ep project unset --private A; echo ${A-unset}"));

        Assert.Contains("The included file", Shell("go p; ep project unset B FILED").Failed("does not have FILED").Error);
        Assert.Contains("The shared file has it", Shell("go p; ep project unset --private B").Failed("does not have B").Error);
        Assert.Contains("\"B\"", Shared);
    }
}
