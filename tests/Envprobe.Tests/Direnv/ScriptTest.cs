using Envprobe.Tests.Evaluation;

namespace Envprobe.Tests.Direnv;

/// <summary>The project p has a script, which counts its runs.</summary>
public abstract class ScriptTest : EvaluationTest
{
    protected const string Plain = """{"script": "env.sh"}""";
    protected const string Watching = """{"script": "env.sh", "watch": ["lock"]}""";

    protected ScriptTest() => Box.Environment["X_PATH"] = "/usr:/opt";

    protected int Runs => Box.Has("runs") ? Box.Read("runs").Length : 0;

    protected void Script(string code, string includes, string variables = "", string file = "env.sh")
    {
        Box.Write("p/" + file, $"echo >>~/runs\n{code}\n");
        Project("p", variables, includes);
    }
}
