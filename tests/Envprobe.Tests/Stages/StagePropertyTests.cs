using Envprobe.Tests.Sequences;

namespace Envprobe.Tests.Stages;

/// <summary>Every value belongs to the one stage that <c>status</c> names, and the shell, <c>exec</c> and <c>export</c> agree.</summary>
public class StagePropertyTests
{
    private const int Moves = 25;

    [Fact]
    public void It_holds_in_process() => CheckInProcess(Enumerable.Range(0, 40));

    [Fact, FullRun]
    public void It_holds_for_many_more_seeds() => CheckInProcess(Enumerable.Range(40, 160));

    [Theory]
    [InlineData("bash", 1), InlineData("bash", 2), InlineData("zsh", 3), InlineData("zsh", 4)]
    public void It_holds_in_a_real_shell(string kind, int seed) => Check(seed, new RealShell(kind));

    private static void CheckInProcess(IEnumerable<int> seeds) =>
        InProcessShell.InOwnFolder(() =>
        {
            foreach (var seed in seeds)
                Check(seed, new InProcessShell(mostSteps: seed % 2 == 0 ? 100 : 3));
        });

    private static void Check(int seed, TestShell shell)
    {
        using (shell)
        {
            var player = new StagePlayer(shell, seed);
            if (Record.Exception(() => player.Play(Moves)) is { } error)
                Assert.Fail($"Seed {seed}:\n{string.Join('\n', player.Log)}\n{error.Message}");
        }
    }
}
