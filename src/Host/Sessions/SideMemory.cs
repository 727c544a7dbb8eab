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
        json.Find(name + "=" + entry)?.AsString() switch
        {
            null => null,
            "back" => ListSide.Back,
            _ => ListSide.Front,
        };

    public List<string> Lists() => [.. json.Names.Select(key => key.Split('=')[0]).Distinct()];

    public void Remember(string name, string entry, ListSide side)
    {
        json[name + "=" + entry] = side == ListSide.Back ? "back" : "front";
        if (json.Names.Count > MostEntries)
            json.Remove(json.Names[0]);
    }
}
