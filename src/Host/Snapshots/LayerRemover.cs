using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>Finds the layers that the user means, and takes them out, also those of which only the name is known.</summary>
internal sealed class LayerRemover(SnapshotResolver resolver, SnapshotStore store, CurrentVariables variables, Terminal terminal)
{
    /// <summary>By a snapshot's name, else by the file that the word leads to, else by the word as it was typed then.</summary>
    public List<Layer> Named(string word, IReadOnlyList<Layer> layers)
    {
        var path = new WorkingFolder(variables.Environment).TryAbsolute(word);
        Func<Layer, bool>[] ways =
        [
            layer => layer.Source.Path is null && layer.Name == word,
            layer => path is not null && layer.Source.Path == path,
            layer => layer.Source.IsProject && path is not null && layer.Source.Path == Files.RealPath(path),
            layer => layer.Name == word,
        ];
        return ways.Select(way => layers.Where(way).ToList()).FirstOrDefault(found => found.Count > 0)
            ?? throw new FailureException(
                $"'{word}' is not loaded in this shell",
                "'ep status' shows what is. To take back what you did here yourself, use 'ep undo'."
            );
    }

    /// <returns>What becomes of each variable that the layers had touched.</returns>
    public List<Change> Remove(LayerStack stack, List<Layer> layers)
    {
        var changes = stack.Remove(layers.Contains);
        stack.HoldOff(layers);
        foreach (var layer in layers.Where(layer => layer.Source.Origin == LayerOrigin.Unknown).Reverse())
            stack.TakeOutUnrecorded(PatchesOfUnknown(layer.Name));
        return changes;
    }

    private List<VariablePatch> PatchesOfUnknown(string name)
    {
        try
        {
            if (store.Exists(name))
            {
                var patches = resolver.Read(name, variables.Environment).Patches;
                terminal.Warn($"The record of '{name}' is gone. What it adds is taken out, but the old values are lost.");
                return patches.FindAll(patch => variables.Get(patch.Name).IsManaged);
            }
        }
        catch (FailureException)
        {
            // It is damaged, or a script. Either way, its name is all that can be taken out.
        }
        terminal.Warn(
            $"The record of '{name}' is gone, and no snapshot tells what it did. Its changes stay, and the old values are lost."
        );
        return [];
    }
}
