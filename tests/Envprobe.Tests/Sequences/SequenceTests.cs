namespace Envprobe.Tests.Sequences;

/// <summary>Seeded sequences of everyday commands keep the invariants that docs/architecture.md states.</summary>
public class SequenceTests
{
    private const int SequencesInBatch = 1000;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Count("ENVPROBE_TEST_SEQUENCES", 5000) / SequencesInBatch)];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, Count("ENVPROBE_TEST_REAL_SEQUENCES", 6))];

    [Theory, MemberData(nameof(Batches))]
    public void They_hold_in_process(int batch)
    {
        foreach (var seed in Enumerable.Range(batch * SequencesInBatch, SequencesInBatch))
            Check(seed, () => new InProcessShell(mostSteps: seed % 2 == 0 ? 100 : 3));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void They_hold_in_a_real_shell(int seed) => Check(seed, () => new RealShell(seed % 2 == 0 ? "bash" : "zsh"));

    [Fact]
    public void A_failing_sequence_is_shrunk_to_the_moves_that_matter()
    {
        Move[] culprits = [new(MoveKind.Save, -1), new(MoveKind.Undo, -1)];
        List<Move> moves = [.. Move.Sequence(1), culprits[0], .. Move.Sequence(2), culprits[1], .. Move.Sequence(3)];
        Assert.Equal(culprits, Move.Shrink(moves, rest => culprits.All(rest.Contains)));
    }

    private static int Count(string setting, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(setting), out var count) ? count : usual;

    private static void Check(int seed, Func<IShell> open)
    {
        var moves = Move.Sequence(seed);
        if (FailureOf(moves, open) is not { } failure)
            return;
        // Each try in a real shell takes seconds.
        var deadline = DateTime.UtcNow + TimeSpan.FromSeconds(30);
        var shortest = Move.Shrink(moves, rest => DateTime.UtcNow < deadline && FailureOf(rest, open) is not null);
        Assert.Fail($"Seed {seed}:\n{FailureOf(shortest, open) ?? failure}");
    }

    private static string FailureOf(List<Move> moves, Func<IShell> open)
    {
        using var shell = open();
        var player = new Player(shell);
        return Record.Exception(() => player.Play(moves)) is { } error ? $"{string.Join('\n', player.Log)}\n{error.Message}" : null;
    }
}
