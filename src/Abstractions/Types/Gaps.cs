namespace Envprobe;

/// <summary>Gathers the entries that are to go in front of, between and behind those of a list.</summary>
/// <param name="count">How many entries the list has.</param>
internal sealed class Gaps(int count)
{
    private readonly List<string> front = [];
    private readonly List<string>?[] afterEntry = new List<string>?[count];
    private readonly List<string> back = [];

    public void AddAtSide(ListSide side, string entry)
    {
        if (side == ListSide.Front)
            front.Add(entry);
        else
            back.Add(entry);
    }

    /// <param name="index">The entry of the list that the new one follows; -1 for the front.</param>
    /// <param name="entry">The new entry.</param>
    public void AddAfter(int index, string entry)
    {
        if (index < 0)
        {
            front.Add(entry);
            return;
        }
        afterEntry[index] ??= [];
        afterEntry[index]!.Add(entry);
    }

    /// <summary>
    /// The list with the gaps filled. A null stands for an entry that has been deleted, and only holds its place.
    /// </summary>
    public List<string> Fill(IReadOnlyList<string?> entries)
    {
        var result = new List<string>(front);
        for (var index = 0; index < entries.Count; index++)
        {
            if (entries[index] is { } entry)
                result.Add(entry);
            if (afterEntry[index] is { } followers)
                result.AddRange(followers);
        }
        result.AddRange(back);
        return result;
    }
}
