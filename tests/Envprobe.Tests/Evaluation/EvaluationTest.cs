namespace Envprobe.Tests.Evaluation;

/// <summary>Every project under the home folder is trusted, and <c>go FOLDER</c> enters one as a prompt would.</summary>
public abstract class EvaluationTest : SandboxTest
{
    protected EvaluationTest()
    {
        Box.Environment["ENVPROBE_QUIET"] = "1";
        Box.Envprobe("project", "allow", "--tree", Box.Home).Succeeded();
    }

    protected virtual int Format => 3;

    protected void Project(string folder, string variables, string includes = "") =>
        Box.Write(folder + "/.envprobe.json", $$"""{"format": {{Format}}, "include": [{{includes}}], "variables": { {{variables}} } }""");

    protected Result Shell(string script) => Box.Bash("go() { cd \"$1\" && epc follow; }\n" + script);

    /// <summary>The values on entering, which <c>exec</c> has to give too.</summary>
    protected string ValuesIn(string folder, string names)
    {
        var print = $"sh -c 'for name in {names}; do printenv $name || echo unset; done'";
        var entered = Shell($"go {folder}; {print}").Clean();
        Assert.Equal(entered, Box.Run(["sh", "-c", $"envprobe exec ./{folder} -- {print}"]).Clean());
        return entered.Replace(Box.Home, "~").TrimEnd('\n').Replace('\n', ' ');
    }
}
