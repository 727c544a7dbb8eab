using System.Text;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>What Envprobe keeps in the folder of one hooked shell. The hook makes and removes the folder.</summary>
internal sealed class SessionFolder(string path, IReadOnlyDictionary<string, string> present)
{
    /// <summary>A baseline with this has only the variables that the shell can name. It passes any others on unchanged.</summary>
    private const string PortableNamesOnly = "ENVPROBE_PORTABLE_NAMES_ONLY";

    private byte[] parsedBytes = [];
    private JsonObject? parsedState;

    public string Path => path;

    public bool HasBaseline => FileStatus.Of(BaselinePath) is { Size: > 0 };

    private string BaselinePath => path + "/baseline";

    private string StatePath => path + "/state.json";

    private JsonFile StateFile => new(StatePath);

    public FolderLock Lock() => new(path);

    /// <summary>A command reads it before and after it takes the lock. Mostly it is the same, and is parsed once.</summary>
    public SessionState ReadState()
    {
        if (Files.ReadIfPresent(StatePath) is not { } bytes)
            return new SessionState();
        if (parsedState is null || !bytes.AsSpan().SequenceEqual(parsedBytes))
            (parsedState, parsedBytes) = (StateFile.Parse(bytes, root => root), bytes);
        return Explain(() => SessionState.FromJson(parsedState));
    }

    /// <summary>Reports any fault that is found in the state later on with the name of its file.</summary>
    public T Explain<T>(Func<T> read) => StateFile.Explain(read);

    public void WriteState(SessionState state) => StateFile.Write(state.ToJson());

    /// <summary>The environment when the shell was hooked.</summary>
    public Dictionary<string, string> ReadFirstEnvironment()
    {
        var environment = ProcessInput.ParseEnvironment(Files.ReadIfPresent(BaselinePath) ?? []);
        RuntimeShield.Lift(environment);
        if (!environment.Remove(PortableNamesOnly))
            return environment;

        foreach (var (name, value) in present)
        {
            if (!VariableName.IsPortable(name))
                environment[name] = value;
        }
        return environment;
    }

    public void WriteFirstEnvironment(IReadOnlyDictionary<string, string> environment)
    {
        // Never empty, which would count as lost.
        var block = new StringBuilder("\0");
        foreach (var (name, value) in environment)
            block.Append(name).Append('=').Append(value).Append('\0');
        Files.Replace(BaselinePath, RawText.Encode(block.ToString()));
    }

    /// <summary>A step of undo, as Envprobe 2.0 and 2.1 kept it.</summary>
    public JsonObject? ReadOlderStep(string id) => new JsonFile($"{path}/history.{id}.json").Read(root => root);
}
