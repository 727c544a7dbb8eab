using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>What inspecting a plugin found: which kinds it offers or why it fails, and from which files that follows.</summary>
internal sealed class PluginRecord
{
    private const int ChecksumLength = 16;

    /// <summary>The fingerprint of each file that the result depends on, by path.</summary>
    public Dictionary<string, string> Inputs { get; private init; } = [];

    /// <summary>The libraries of a script, by assembly name.</summary>
    public Dictionary<string, string> References { get; private init; } = [];

    /// <summary>Each as a noun and a kind: "type url".</summary>
    public List<string> Offers { get; private init; } = [];

    /// <summary>What it printed when it was tried just now. This is not cached.</summary>
    public List<string> Printed { get; } = [];

    /// <summary>All that the compiler said.</summary>
    public List<string> Diagnostics { get; private init; } = [];

    /// <summary>One for each heuristic, if the plugin's code is pure; otherwise none.</summary>
    public List<HeuristicMemory> Memories { get; private init; } = [];

    /// <summary>The version of .NET that a script was compiled for.</summary>
    public string Runtime { get; private init; } = Environment.Version.ToString();

    public string? Fault { get; set; }

    /// <summary>Whether the fault came from running the plugin, and so may pass without an edit.</summary>
    public bool FaultMayPass { get; set; }

    /// <summary>A compiled script.</summary>
    public byte[] Image { get; set; } = [];

    public static string Offer(string noun, string kind) => noun + " " + kind;

    /// <summary>The kinds that it offers of shells, of types or of heuristics.</summary>
    public List<string> KindsOf(string noun)
    {
        var offers = Offers.FindAll(offer => offer.StartsWith(noun + " ", StringComparison.Ordinal));
        return offers.ConvertAll(offer => offer[(noun.Length + 1)..]);
    }

    /// <returns>Null if the bytes are torn.</returns>
    public static PluginRecord? FromBytes(byte[] bytes)
    {
        if (bytes.Length <= ChecksumLength)
            return null;
        var checksum = RawText.Decode(bytes.AsSpan(0, ChecksumLength));
        if (checksum != Fingerprint.Of(bytes.AsSpan(ChecksumLength)))
            return null;

        var end = Array.IndexOf(bytes, (byte)0);
        var json = new JsonParser(RawText.Decode(bytes.AsSpan(ChecksumLength, end - ChecksumLength))).Parse().AsObject();
        var isFromOlderRelease = json.Find("memories") is null;
        if (isFromOlderRelease)
            return null;
        return new PluginRecord
        {
            Inputs = ReadMap(json["inputs"].AsObject()),
            References = ReadMap(json["references"].AsObject()),
            Offers = json["offers"].AsArray().ConvertAll(offer => offer.AsString()),
            Diagnostics = json["diagnostics"].AsArray().ConvertAll(line => line.AsString()),
            Memories = json["memories"].AsArray().ConvertAll(HeuristicMemory.FromJson),
            Runtime = json["runtime"].AsString(),
            Fault = json["fault"].AsStringOrNull(),
            FaultMayPass = json["faultMayPass"].AsBoolean(),
            Image = bytes.AsSpan(end + 1).ToArray(),
        };
    }

    /// <summary>A checksum, JSON, a NUL, and the image.</summary>
    public byte[] ToBytes()
    {
        var json = new JsonObject
        {
            ["inputs"] = WriteMap(Inputs),
            ["references"] = WriteMap(References),
            ["offers"] = JsonArray.Of(Offers, offer => offer),
            ["diagnostics"] = JsonArray.Of(Diagnostics, line => Terminal.Escape(line)),
            ["memories"] = JsonArray.Of(Memories, memory => memory.ToJson()),
            ["runtime"] = Runtime,
            ["fault"] = Fault is null ? null : Terminal.Escape(Fault),
            ["faultMayPass"] = FaultMayPass,
        };
        byte[] body = [.. RawText.Encode(JsonWriter.Write(json)), 0, .. Image];
        return [.. RawText.Encode(Fingerprint.Of(body)), .. body];
    }

    /// <summary>Call this before reading the file, so that an edit during the inspection counts as a change.</summary>
    public void DependOn(string path) => Inputs.TryAdd(path, Fingerprint.OfFile(path));

    public bool IsCurrent()
    {
        // The native program runs no script, and has a runtime of its own.
        if (!Installation.IsNative && Runtime != Environment.Version.ToString())
            return false;
        foreach (var (path, fingerprint) in Inputs)
        {
            if (Fingerprint.OfFile(path) != fingerprint)
                return false;
        }
        return true;
    }

    private static Dictionary<string, string> ReadMap(JsonObject json)
    {
        var map = new Dictionary<string, string>();
        foreach (var name in json.Names)
            map[name] = json[name].AsString();
        return map;
    }

    private static JsonObject WriteMap(Dictionary<string, string> map)
    {
        var json = new JsonObject();
        foreach (var (name, value) in map)
            json[name] = value;
        return json;
    }
}
