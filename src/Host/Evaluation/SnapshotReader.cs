using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>Turns what the user typed, a name or a file, into a definition.</summary>
internal sealed class SnapshotReader(SnapshotStore store, CurrentVariables variables, Terminal terminal)
{
    public bool Knows(string name) => store.Exists(AsNameOrPath(name));

    /// <param name="name">A snapshot's name, or the path of a snapshot or of a file that <c>import</c> reads.</param>
    /// <param name="origin">What is to make its layer.</param>
    public Definition Read(string name, LayerOrigin origin = LayerOrigin.Snapshot)
    {
        name = AsNameOrPath(name);
        var files = FilesOf(name, terminal);
        var source = new LayerSource(name, origin, store.FileNamedBy(name), files.Version);
        var reader = new DefinitionReader(variables.TypeOf, terminal);
        return reader.Read(source, store.PathsOf(name).OwnFolder, files.Parts, withheld: []);
    }

    /// <summary>Reads a snapshot's files, and asks no plugin.</summary>
    /// <returns>Null if they cannot be read, or not without using up a pipe.</returns>
    public SnapshotParts? TryFilesOf(string name)
    {
        try
        {
            return store.Exists(name) && !Files.IsStream(store.PathOf(name)) ? FilesOf(name, messages: null) : null;
        }
        catch (FailureException)
        {
            return null;
        }
    }

    public Relations RelationsOf(string name) => Definition.RelationsOf(TryFilesOf(name)?.Parts ?? []);

    public List<string> MembersOf(string family) => store.Names().FindAll(name => RelationsOf(name).Families.Contains(family));

    /// <summary>A word such as .env.prod cannot be a snapshot's name, and so can only mean that file.</summary>
    private static string AsNameOrPath(string word)
    {
        var isNeither = !SnapshotStore.IsPath(word) && !SnapshotStore.IsValidName(word);
        return isNeither && FileStatus.Of(word) is { IsFile: true } ? "./" + word : word;
    }

    private SnapshotParts FilesOf(string name, Terminal? messages)
    {
        var files = new SnapshotParts(store, messages);
        files.Add(store.PathOf(name), store.ReadBytes(name), store.PathsOf(name), isSnapshot: !SnapshotStore.IsPath(name));
        return files;
    }
}
