using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.HookProtocol;

/// <summary>The files in a shell's folder that its hook reads or writes. docs/hook-protocol.md describes them.</summary>
internal sealed class HookFiles(string folder)
{
    public WatchList Watched { get; } = new(folder);

    public bool WatchesOtherTools => Files.Exists(OtherToolsPath);

    // Saved hooks look for this name.
    private string OtherToolsPath => folder + "/echoes";

    public string ReadReport() => RawText.Decode(Files.ReadIfPresent(folder + "/report") ?? []);

    public bool HasControl(int position) => Files.Exists(ControlPath(position));

    public void WriteControl(int position, string code) => Files.Replace(ControlPath(position), RawText.Encode(code));

    public void DeleteControl(int position) => Files.TryDelete(ControlPath(position));

    /// <summary>Has the hook call when one of these variables has changed.</summary>
    public void WatchOtherTools(List<string> variables)
    {
        // The hook expands each as a name, so no other text may be among them.
        var names = variables.FindAll(VariableName.IsPortable);
        var lines = RawText.Encode(string.Join('\n', names) + "\n");
        if (names.Count == 0)
            Files.TryDelete(OtherToolsPath);
        else if (!lines.AsSpan().SequenceEqual(Files.ReadIfPresent(OtherToolsPath)))
            Files.Replace(OtherToolsPath, lines);
    }

    private string ControlPath(int position) => folder + "/control." + position.ToString();
}
