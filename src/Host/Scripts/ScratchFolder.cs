using Envprobe.Host.Platform;

namespace Envprobe.Host.Scripts;

/// <summary>A private folder that lasts while a script runs. The files in it have the whole environment.</summary>
internal sealed class ScratchFolder : IDisposable
{
    /// <summary>It names the folder to the script. A server that the script leaves behind outlasts that folder.</summary>
    public const string Marker = "ENVPROBE_IN_SCRIPT";

    private const string Beginning = "envprobe-script.";

    private readonly string place = Sha256.Of(RawText.Encode(OtherProcesses.Place))[..8];

    public ScratchFolder(string parent)
    {
        Sweep(parent);
        Path = $"{parent}/{Beginning}{Environment.ProcessId}.{place}.{Random.Shared.NextInt64():x}";
        if (!Files.TryCreateFolder(Path))
            throw Files.Failure("create", $"a folder for the script in {parent}");
    }

    public string Path { get; }

    /// <summary>Whether this is the environment of a project's script, which must not enter that project once more.</summary>
    public static bool IsInScript(IReadOnlyDictionary<string, string> environment) =>
        environment.GetValueOrDefault(Marker) is { } folder && Files.Exists(folder);

    /// <returns>The file's path.</returns>
    public string Write(string name, byte[] content)
    {
        Files.Replace($"{Path}/{name}", content);
        return $"{Path}/{name}";
    }

    public void Dispose() => Files.DeleteFolder(Path);

    /// <summary>Deletes those of runs that were killed. The names of Envprobe 2.2 do not say where they were made.</summary>
    private void Sweep(string parent)
    {
        var names = Files.IsReadable(parent) ? Files.List(parent) : [];
        foreach (var name in names.Where(name => name.StartsWith(Beginning, StringComparison.Ordinal)))
        {
            var words = name.Split('.');
            var isFromHere = words.Length == 3 || words.ElementAtOrDefault(2) == place;
            if (isFromHere && OtherProcesses.HasEnded(words[1]) && Files.IsPrivateFolder($"{parent}/{name}"))
                Files.DeleteFolder($"{parent}/{name}");
        }
    }
}
