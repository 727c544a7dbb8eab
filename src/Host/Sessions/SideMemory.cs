using Envprobe.Host.Json;

namespace Envprobe.Host.Sessions;

/// <summary>
/// Which end of a list the latest entries were added at. A list that began empty does not show it, and a snapshot
/// needs it in a shell where the list has other entries.
/// </summary>
internal sealed class SideMemory(JsonObject json)
{
    private const int MostEntries = 100;

    public JsonObject Json => json;

    public ListSide? Recall(string name, string entry) =>
        json.Find(name + "=" + entry)?.AsString() is { } side
            ? side == "back"
                ? ListSide.Back
                : ListSide.Front
            : null;

    public bool HasEntryOf(string name) => json.Names.Any(key => key.StartsWith(name + "=", StringComparison.Ordinal));

    public void Remember(string name, string entry, ListSide side)
    {
        json[name + "=" + entry] = side == ListSide.Back ? "back" : "front";
        if (json.Names.Count > MostEntries)
            json.Remove(json.Names[0]);
    }
}
