using Envprobe.Tests.Evaluation;

namespace Envprobe.Tests.Stages;

/// <summary>The project <c>p</c> builds URL from HOST. It declares two stages, and has the plain file .env.test.</summary>
public abstract class StageTest : EvaluationTest
{
    protected StageTest()
    {
        Staged("p", """ "HOST": "dev", "URL": "pg://${HOST}" """, """
            "staging": {"variables": {"HOST": "staging"}},
            "prod": {"variables": {"HOST": "prod", "REPLICA": "1"}}
            """);
        Box.Write("p/.env.test", "HOST=test\n");
    }

    protected string Shared => Box.Read("p/.envprobe.json");

    protected void Staged(string folder, string variables, string stages) =>
        Box.Write(folder + "/.envprobe.json", $$"""{"format": 4, "variables": { {{variables}} }, "stages": { {{stages}} } }""");

    protected void Expect(string transcript) => Box.Expect("bash", transcript);

    /// <summary>With no hook, as in CI.</summary>
    protected Result InJob(string script) => Box.Run(["sh", "-c", "cd p; " + script]);
}
