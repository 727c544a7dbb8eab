namespace Envprobe.Tests.Sequences;

internal enum MoveKind
{
    Load,
    Unload,
    Switch,
    LoadToolchain,
    Source,
    Import,
    Save,
    SaveProject,
    Undo,
    Redo,
    UndoAndRedo,
    Reset,
    Set,
    Undefine,
    Add,
    Remove,
    Export,
    ExportEntry,
    ExportRemoval,
    ChangeFolder,
    ChangeProject,
    Activate,
    Deactivate,
    StartChild,
    ExitChild,
    CompareWithChild,
    CompareWithExec,
    SwitchStage,
    SaveHost,
    DropHost,
}

/// <summary>
/// One thing that a user does. Its choice picks among what is there at the time, so any part of a sequence is one too.
/// </summary>
internal sealed record Move(MoveKind Kind, int Choice)
{
    // The commonest come more than once.
    private static readonly MoveKind[] Kinds =
    [
        .. Enum.GetValues<MoveKind>(), MoveKind.ChangeFolder, MoveKind.ChangeFolder, MoveKind.ChangeFolder, MoveKind.Load, MoveKind.Add,
        MoveKind.Set, MoveKind.LoadToolchain, MoveKind.LoadToolchain, MoveKind.Undo, MoveKind.Deactivate,
    ];

    public static List<Move> Sequence(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, random.Next(8, 32)).Select(_ => new Move(Kinds[random.Next(Kinds.Length)], random.Next(1000)))];
    }

    /// <summary>Leaves out one move after another, for as long as the rest still fails.</summary>
    public static List<Move> Shrink(List<Move> moves, Predicate<List<Move>> fails)
    {
        for (var index = moves.Count - 1; index >= 0; index--)
        {
            List<Move> shorter = [.. moves[..index], .. moves[(index + 1)..]];
            if (fails(shorter))
                return Shrink(shorter, fails);
        }
        return moves;
    }

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Choice % choices.Count];

    /// <summary>A second choice, which does not depend on the first.</summary>
    public T PickAnother<T>(IReadOnlyList<T> choices) => choices[Choice / 60 % choices.Count];
}
