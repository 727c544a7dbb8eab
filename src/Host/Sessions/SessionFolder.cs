using System.Text;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>The files of one hooked shell. The hook makes and removes the folder.</summary>
internal sealed class SessionFolder(string path)
{
    private readonly JsonFile stateFile = new(path + "/state.json");

    public string Path => path;

    public bool HasBaseline => FileStatus.Of(BaselinePath) is { Size: > 0 };

    private string BaselinePath => path + "/baseline";

    public WatchList Watched => new(path);

    public FolderLock Lock() => new(path);

    public SessionState ReadState() => stateFile.Read(SessionState.FromJson) ?? new SessionState();

    public void WriteState(SessionState state) => stateFile.Write(state.ToJson());

    public string ReadReport() => RawText.Decode(Files.ReadIfPresent(path + "/report") ?? []);

    /// <summary>The environment when the shell was hooked, as save and load have moved it since.</summary>
    public Dictionary<string, string> ReadBaseline(SessionState state)
    {
        var baseline = ProcessInput.ParseEnvironment(Files.ReadIfPresent(BaselinePath) ?? []);
        RuntimeShield.Lift(baseline);
        foreach (var name in state.BaselineMoves.Names)
            baseline.Assign(name, state.BaselineMoves[name].AsStringOrNull());
        return baseline;
    }

    public void WriteBaseline(IReadOnlyDictionary<string, string> environment)
    {
        // Never empty, which would count as lost.
        var block = new StringBuilder("\0");
        foreach (var (name, value) in environment)
            block.Append(name).Append('=').Append(value).Append('\0');
        Files.Replace(BaselinePath, RawText.Encode(block.ToString()));
    }

    public HistoryEntry? ReadHistory(string id) => new JsonFile(HistoryPath(id)).Read(HistoryEntry.FromJson);

    public void WriteHistory(string id, HistoryEntry entry) => new JsonFile(HistoryPath(id)).Write(entry.ToJson());

    public void DeleteHistory(string id) => Files.TryDelete(HistoryPath(id));

    public bool HasControl(int position) => Files.Exists(ControlPath(position));

    public void WriteControl(int position, string code) => Files.Replace(ControlPath(position), RawText.Encode(code));

    public void DeleteControl(int position) => Files.TryDelete(ControlPath(position));

    private string HistoryPath(string id) => path + "/history." + id + ".json";

    private string ControlPath(int position) => path + "/control." + position.ToString();
}
