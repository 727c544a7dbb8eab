using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// direnv notes whole values down, and puts them back when its folder is left. If it did so inside a project that has gone
/// by then, the project's entries would come back for good. This recognises such a value, and takes them out again.
/// </summary>
internal sealed class Echoes(Transaction transaction, CurrentVariables variables, Terminal terminal)
{
    private const int Most = 50;

    private readonly ProjectNotes notes = transaction.State.Projects;

    /// <summary>A hash of the records that other tools keep in the environment; null if there are none.</summary>
    private string? OtherTools
    {
        get
        {
            var records = transaction.Environment.Where(variable => variables.TraitsOf(variable.Key).IsBookkeeping);
            var text = string.Concat(
                records.Select(variable => $"{variable.Key}={variable.Value}\0").Order(StringComparer.Ordinal)
            );
            return text.Length == 0 ? null : Sha256.Of(RawText.Encode(text));
        }
    }

    /// <summary>Before project layers go: notes their values where something else has changed them since.</summary>
    public void Note(List<Layer> going, IReadOnlyList<Layer> layers)
    {
        var covered = going.SelectMany(layer => layer.Variables).Select(variable => variable.Name).Distinct();
        var echoes = covered.Select(name => EchoOf(name, going, layers)).OfType<Change>().ToList();
        if (echoes.Count == 0 || OtherTools is not { } otherTools)
            return;
        notes.Echoes = [.. notes.Echoes.Concat(echoes).TakeLast(Most)];
        notes.OtherTools = otherTools;
    }

    /// <summary>Undoes the echoes that another tool has brought back.</summary>
    public void Cancel()
    {
        // With the same records, any such value is the user's own doing.
        if (notes.Echoes.Count == 0 || OtherTools == notes.OtherTools)
            return;
        foreach (var echo in notes.Echoes.ToList().Where(echo => transaction.Environment.GetValueOrDefault(echo.Name) == echo.Before))
        {
            transaction.SetOrWarn(echo.Name, echo.After, terminal);
            notes.Echoes.Remove(echo);
        }
        notes.OtherTools = OtherTools;
        if (notes.OtherTools is null)
            notes.Echoes = [];
    }

    private Change? EchoOf(string name, List<Layer> going, IReadOnlyList<Layer> layers)
    {
        var inside = layers.Select(layer => layer.Find(name)).Last(variable => variable is not null)!.InShell.After;
        if (transaction.Environment.GetValueOrDefault(name) == inside)
            return null;
        var environment = new Dictionary<string, string>();
        environment.Assign(name, inside);
        var (_, inShell, _) = Unloading.Unload(going.Contains, layers, environment, environment, variables.TypeOf);
        return inShell.Find(change => change.Name == name && change.Before != change.After);
    }
}
