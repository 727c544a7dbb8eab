namespace Envprobe.Tests.Stages;

public class StageFileTests : SandboxTest
{
    private const string File = "p/.envprobe.json";

    private const string Project = """
        {"format": 4, "variables": {"HOST": "dev"}, "stages": {"prod": {"confirm": true, "include": [{"file": "prod.env"}]}}}
        """;

    public StageFileTests()
    {
        Box.Write(File, Project);
        Box.Write("p/prod.env", "HOST=prod\n");
    }

    [Fact]
    public void The_review_shows_each_stage_with_its_files()
    {
        var review = Box.Envprobe("project", "allow", "p").Succeeded().Out;
        Assert.Matches("(?s)stage prod.*set HOST to 'prod'", review);
        Assert.Contains("ask", review);
    }

    [Fact]
    public void A_change_to_a_file_of_any_stage_needs_approval()
    {
        Box.Envprobe("project", "allow", "p").Succeeded();
        Box.Write("p/prod.env", "HOST=elsewhere\n");
        Box.Envprobe("exec", "--stage", "prod", "--yes", "./p", "--", "true").Failed("not allowed");
        Assert.Contains("+ set HOST to 'elsewhere'", Box.Envprobe("project", "allow", "p").Succeeded().Out);
    }

    [Fact]
    public void The_review_says_that_a_stage_no_longer_asks()
    {
        Box.Envprobe("project", "allow", "p").Succeeded();
        Box.Write(File, Project.Replace("true", "false"));
        Assert.Matches("(?m)^- ask", Box.Envprobe("project", "allow", "p").Succeeded().Out);
    }

    [Theory]
    [InlineData("""{"prod": {"confrim": true}}""", "did you mean \"confirm\"")]
    [InlineData("""{"prod": {"confirm": "yes"}}""", "line 2")]
    [InlineData("""{"prod": {"stages": {}}}""", "unknown key")]
    [InlineData("""{"a b": {}}""", "no name for a stage")]
    [InlineData("""{"prod": []}""", "line 2")]
    [InlineData("""["prod"]""", "line 2")]
    public void A_wrong_stage_is_an_error_with_its_line_and_the_schema_refuses_it(string stages, string cause)
    {
        Box.Write(File, $"{{\"format\": 4,\n\"stages\": {stages}}}");
        Assert.Contains("line 2", Box.Envprobe("project", "allow", "p").Failed(cause).Error);
        Assert.Equal(1, Box.Run(["/usr/bin/python3", "-m", "jsonschema", "-i", File, Checkout.PathOf("docs/snapshot.schema.json")]).Status);
    }
}
