using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>Turns what the user typed, a name or a file, into a definition.</summary>
internal sealed class SnapshotReader(SnapshotStore store, CurrentVariables variables, Terminal terminal)
{
    public bool Knows(string name) => store.Exists(name);

    /// <param name="name">A snapshot's name, or the path of a snapshot or of a file that <c>import</c> reads.</param>
    /// <param name="origin">What is to make its layer.</param>
    public Definition Read(string name, LayerOrigin origin = LayerOrigin.Snapshot)
    {
        var files = new SnapshotParts(store, terminal);
        files.Add(store.PathOf(name), store.ReadBytes(name), store.PathsOf(name), isSnapshot: !SnapshotStore.IsPath(name));
        var source = new LayerSource(name, origin, store.FileNamedBy(name));
        var reader = new DefinitionReader(variables.TypeOf, terminal);
        return reader.Read(source, store.PathsOf(name).OwnFolder, files.Parts, withheld: []);
    }
}
