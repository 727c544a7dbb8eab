namespace Envprobe;

/// <summary>Where the copies of each entry stand in a list, or in a stretch of it.</summary>
internal sealed class Copies
{
    private static readonly List<int> Nowhere = [];

    private readonly Dictionary<string, List<int>> places = [];

    public Copies(IReadOnlyList<string> entries)
        : this(entries, 0, entries.Count) { }

    public Copies(IReadOnlyList<string> entries, int start, int end)
    {
        for (var index = start; index < end; index++)
        {
            places.TryAdd(entries[index], []);
            places[entries[index]].Add(index);
        }
    }

    /// <summary>In ascending order.</summary>
    public List<int> PlacesOf(string entry) => places.GetValueOrDefault(entry, Nowhere);

    public int CountOf(string entry) => PlacesOf(entry).Count;

    /// <summary>Which copy of an entry stands at a place, counted from 0.</summary>
    public int NumberOf(string entry, int place) => PlacesOf(entry).BinarySearch(place);
}
