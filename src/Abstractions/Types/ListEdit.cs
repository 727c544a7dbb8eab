namespace Envprobe;

/// <summary>What happens to an entry.</summary>
public enum ListAction
{
    /// <summary>It goes to its place, whether or not the list had it.</summary>
    Add,

    /// <summary>It goes to its place if the list has it.</summary>
    Move,

    /// <summary>Every copy of it is dropped.</summary>
    Remove,
}

/// <summary>An end of a list.</summary>
public enum ListSide
{
    /// <summary>Before all other entries.</summary>
    Front,

    /// <summary>After all other entries.</summary>
    Back,
}

/// <summary>One step of a <see cref="ListPatch"/>. An entry that ends up in the list twice has two.</summary>
/// <param name="Action">What happens.</param>
/// <param name="Entry">The entry it happens to.</param>
/// <param name="Side">Its place, unless <paramref name="After"/> is found.</param>
/// <param name="After">For a place in the middle: the entry that it follows.</param>
/// <param name="Occurrence">Which copy of <paramref name="After"/> it follows, counted from 1.</param>
public sealed record ListEdit(
    ListAction Action,
    string Entry,
    ListSide Side = ListSide.Front,
    string? After = null,
    int Occurrence = 1
)
{
    /// <summary>For a removal: it only stands for replacing an unset list's default, and spares a list that is set.</summary>
    internal bool OnlyIfUnset { get; init; }
}
