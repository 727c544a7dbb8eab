namespace Envprobe.Tests.Sequences;

/// <summary>Seeded sequences of everyday commands keep the invariants that docs/architecture.md states.</summary>
public class SequenceTests
{
    private const int SequencesInBatch = 100;
    private const int QuickBatches = 2;

    public static TheoryData<int> FirstBatches => [.. Enumerable.Range(0, QuickBatches)];

    public static TheoryData<int> LaterBatches =>
        [.. Enumerable.Range(0, Count("ENVPROBE_TEST_SEQUENCES", 5000) / SequencesInBatch).Skip(QuickBatches)];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, Count("ENVPROBE_TEST_REAL_SEQUENCES", 6))];

    [Theory, MemberData(nameof(FirstBatches))]
    public void They_hold_in_process(int batch) =>
        InProcessShell.InOwnFolder(() =>
        {
            foreach (var seed in Enumerable.Range(batch * SequencesInBatch, SequencesInBatch))
                Check(seed, () => new InProcessShell(mostSteps: seed % 2 == 0 ? 100 : 3));
        });

    [Theory, FullRun, MemberData(nameof(LaterBatches))]
    public void Many_more_hold_in_process(int batch) => They_hold_in_process(batch);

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

    private static void Check(int seed, Func<TestShell> open)
    {
        var moves = Move.Sequence(seed);
        if (FailureOf(moves, open) is not { } failure)
            return;
        // Each try in a real shell takes seconds.
        var deadline = DateTime.UtcNow + TimeSpan.FromSeconds(30);
        var shortest = Move.Shrink(moves, rest => DateTime.UtcNow < deadline && FailureOf(rest, open) is not null);
        Assert.Fail($"Seed {seed}:\n{FailureOf(shortest, open) ?? failure}");
    }

    private static string FailureOf(List<Move> moves, Func<TestShell> open)
    {
        using var shell = open();
        var player = new Player(shell);
        return Record.Exception(() => player.Play(moves)) is { } error ? $"{string.Join('\n', player.Log)}\n{error.Message}" : null;
    }
}
