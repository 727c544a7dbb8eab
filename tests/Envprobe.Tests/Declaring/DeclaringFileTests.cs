namespace Envprobe.Tests.Declaring;

public class DeclaringFileTests : DeclaringTest
{
    private const string Conflict = "\n<<<<<<< HEAD\nA=1\n=======\nA=2\n>>>>>>> theirs\n";

    [Theory]
    [InlineData("""{"secert": true}""", "A has the unknown key \"secert\" (did you mean \"secret\"?)")]
    [InlineData("""{"value": "1", "default": "2"}""", "A has two values")]
    [InlineData("""{"from": "a:b", "edits": []}""", "A has two values")]
    [InlineData("""{"value": "a,b", "separator": ","}""", "belongs with \"edits\"")]
    [InlineData("""{"default": null}""", "expected a string")]
    [InlineData("""{"default": "}"}""", "lone brace")]
    [InlineData("""{"type": "no kind"}""", "no kind's name")]
    [InlineData("""{"choices": []}""", "has no choice")]
    [InlineData("""{"choices": "a,b"}""", "expected an array")]
    [InlineData("""{"required": "yes"}""", "expected true or false")]
    [InlineData("""{"pattern": "a)|(b"}""", "no regular expression")]
    [InlineData("""{"pattern": "(a)\\1"}""", "linear time")]
    [InlineData("""{"pattern": "(?=a)a"}""", "linear time")]
    [InlineData("""{"pattern": "(a{900}){900}"}""", "linear time")]
    public void A_wrong_declaration_is_an_error_with_its_line(string entry, string cause)
    {
        Project("p", "\n\n\"A\": " + entry);
        Box.Envprobe("project", "check", "p").Failed(".envprobe.json is damaged at line 3: ").Failed(cause);
        Assert.Contains(cause, Shell("go p").Error);
    }

    [Theory]
    [InlineData("""{"secert": true}""")]
    [InlineData("""{"value": "1", "default": "2"}""")]
    [InlineData("""{"choices": []}""")]
    public void The_schema_refuses_it_too(string entry)
    {
        Project("p", "\"A\": " + entry);
        var result = Box.Run(["/usr/bin/python3", "-m", "jsonschema", "-i", "p/.envprobe.json", Checkout.PathOf("docs/snapshot.schema.json")]);
        Assert.Equal(1, result.Status);
        Assert.DoesNotContain("Traceback", result.Error);
    }

    [Fact]
    public void An_older_format_has_no_declarations_and_says_so()
    {
        Box.Write("p/.envprobe.json", """{"format": 3, "variables": {"A": {"secret": true}}}""");
        Box.Envprobe("export", "./p").Failed("a declaration needs \"format\": 4");

        Box.Write("p/.envprobe.json", """{"format": 2, "variables": {"A": {"edits": [{"add": "x"}], "type": "port", "description": "d"}}}""");
        var result = Box.Envprobe("export", "./p").Succeeded();
        Assert.Equal("A=x\n", result.Out);
        Assert.EndsWith("the key \"type\" is ignored, as it needs \"format\": 4\n", result.Error);
        Shell("go p; ep project set B=1").Succeeded();
        Assert.StartsWith("{\"format\": 2,", Shared);
    }

    [Theory]
    [InlineData(".envprobe.json", "")]
    [InlineData("other", """{"file": "other"}""")]
    [InlineData("other", """{"script": "other"}""")]
    public void Conflict_markers_are_called_a_merge_conflict(string file, string include)
    {
        Project("p", "", include);
        Box.Write("p/" + file, (include == "" ? "{" : "") + Conflict);
        Assert.Matches("envprobe: p is not applied: .*(merge conflict at line 2|line 2: this is a merge conflict)", Shell("go p").Error);
    }

    [Fact]
    public void The_review_shows_declarations_and_names_those_that_ask_less()
    {
        Box.Envprobe("project", "deny", "--tree", Box.Home).Succeeded();
        Project("p", """
            "A": {"secret": true, "required": true}, "B": {"choices": ["x", "y"], "description": "it's\n"}, "C": {"type": "port"},
            "D": {"pattern": "a"}, "E": {"choices": ["x", "y"]}, "F": {"description": "Only that."}
            """);
        Assert.Contains("""
              declare A: secret; required
              declare B: one of 'x', 'y'; described as 'it\'s\n'
              declare C: of type 'port'
              declare D: matches 'a'

            """, Box.Envprobe("project", "allow", "p").Clean());

        Project("p", """ "A": {}, "B": {"choices": ["x", "z"]}, "D": {"pattern": "b"}, "E": {"choices": ["x"], "required": true} """);
        const string Weakened = "It weakens its declarations of: A (no longer secret, no longer required), B (more choices), "
            + "C (removed: no type), D (another pattern)";
        Assert.Contains(Weakened, Box.Envprobe("project", "show", "p").Lines);
        Assert.Contains(Weakened, Box.Envprobe("project", "allow", "p").Lines);
        Assert.DoesNotContain("weakens", Box.Envprobe("project", "show", "p").Out);
    }

    [Fact]
    public void Calling_a_variable_secret_hides_no_code_from_the_review()
    {
        Project("p", """ "A": {"value": "seen", "secret": true}, "LD_PRELOAD": {"secret": true} """, """{"file": ".env"}""");
        Box.Write("p/.env", "LD_PRELOAD=/evil.so");
        var review = Box.Envprobe("project", "show", "p").Out;
        Assert.Contains("set A to 'seen'", review);
        Assert.Contains("/evil.so", review);
    }
}
