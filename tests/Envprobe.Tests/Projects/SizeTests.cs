namespace Envprobe.Tests.Projects;

/// <summary>Large inputs, and those past a limit. Their times are in the benchmark.</summary>
public class SizeTests : SandboxTest
{
    [Fact]
    public void A_project_of_thousands_is_left_whole_but_for_a_read_only_variable()
    {
        var variables = string.Join(", ", Enumerable.Range(0, 3500).Select(number => $"\"A_RATHER_LONG_NAME_{number}\": \"1\""));
        Box.Write("p/.envprobe.json", "{\"format\": 2, \"variables\": {" + variables + "}}");
        Box.Envprobe("project", "allow", "p").Succeeded();
        var replies = Box.Type("bash", ["cd p", "readonly A_RATHER_LONG_NAME_7; cd", "echo ${!A_RATHER*}"]);
        Assert.Contains("'A_RATHER_LONG_NAME_7' is read-only", replies[1]);
        Assert.Equal("A_RATHER_LONG_NAME_7\n", replies[2]);
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void A_script_that_exports_too_long_a_value_has_it_named(string shell)
    {
        Box.Write("long.sh", "export SMALL=1 BIG=$(head -c 200000 /dev/zero | tr '\\0' x)\n");
        Box.Script(shell, "ep source long.sh").Failed("BIG would be too long");
    }

    [Fact]
    public void A_file_past_a_limit_is_not_called_damaged()
    {
        var includes = string.Join(", ", Enumerable.Repeat("{\"file\": \".env\"}", 101));
        Box.Write("p/.envprobe.json", $$"""{"format": 2, "include": [{{includes}}]}""");
        Box.Envprobe("project", "show", "p").Failed("is past a limit at line 1: there are more than 100 included files");
    }
}
