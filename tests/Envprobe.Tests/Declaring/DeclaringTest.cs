using Envprobe.Tests.Evaluation;

namespace Envprobe.Tests.Declaring;

public abstract class DeclaringTest : EvaluationTest
{
    protected override int Format => 4;

    protected string Shared => Box.Read("p/.envprobe.json");

    protected string Private => Box.Read($"{Box.Config}/projects{Box.Home}/p/.private.json");

    protected string WithTilde(string text) => text.Replace(Box.Home, "~");

    /// <summary>Both streams, in their order.</summary>
    protected string Said(string script) => WithTilde(Shell("exec 2>&1\n" + script).Out);
}
