using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// direnv and a venv note whole values down, and put them back later. One from inside a project that has gone by then would
/// bring its entries back for good. One from before a project would wipe them while it applies. This mends both.
/// </summary>
internal sealed class Echoes(Transaction transaction, LayerStack stack, CurrentVariables variables, Terminal terminal)
{
    private const int Most = 50;

    private readonly ProjectNotes notes = transaction.State.Projects;

    /// <summary>Otherwise, any changed value is the user's own doing.</summary>
    public bool HaveOtherToolsActed => notes.OtherTools is not null && notes.OtherTools != OtherTools;

    /// <summary>A hash of the records that other tools keep in the environment; null if there are none.</summary>
    private string? OtherTools
    {
        get
        {
            var records = transaction.Environment.Where(variable => IsOtherToolsRecord(variable.Key));
            var text = string.Concat(
                records.Select(variable => $"{variable.Key}={variable.Value}\0").Order(StringComparer.Ordinal)
            );
            return text.Length == 0 ? null : Sha256.Of(RawText.Encode(text));
        }
    }

    private List<Layer> Projects => [.. stack.Layers.Where(layer => layer.Source.IsProject)];

    /// <summary>Before project layers go: notes their values where something else has changed them since.</summary>
    public void Note(List<Layer> going)
    {
        var covered = going.SelectMany(layer => layer.Variables).Select(variable => variable.Name).Distinct();
        var echoes = covered.Select(name => EchoOf(name, going)).OfType<Change>();
        notes.Echoes = [.. notes.Echoes.Concat(echoes).TakeLast(Most)];
    }

    /// <summary>Undoes the echoes that another tool has brought back.</summary>
    public void Cancel()
    {
        foreach (var echo in notes.Echoes.ToList().Where(echo => transaction.Environment.GetValueOrDefault(echo.Name) == echo.Before))
        {
            transaction.SetOrWarn(echo.Name, echo.After, terminal);
            notes.Echoes.Remove(echo);
        }
        // A tool puts a plain value back at its next step. Later on, the same value is one that it gives of its own accord.
        notes.Echoes.RemoveAll(echo => variables.TypeOf(echo.Name) is not ListType);
    }

    /// <summary>Gives the projects' changes back to the variables that another tool has put back to an earlier value.</summary>
    public void RestoreWiped()
    {
        foreach (var number in Projects.ConvertAll(project => project.Number))
        {
            // Restoring a variable renews the later layers too.
            var project = stack.Layers.First(layer => layer.Number == number);
            foreach (var variable in project.Variables.FindAll(one => MayBePutBack(project, one) && IsWiped(one)))
                stack.ApplyAgain(variable.Name, from: number);
        }
    }

    /// <summary>Notes the other tools' records, if what those do next could concern a project.</summary>
    public void Heed()
    {
        var couldBeWiped = Projects.Exists(project => project.Variables.Exists(variable => MayBePutBack(project, variable)));
        notes.OtherTools = couldBeWiped || notes.Echoes.Count > 0 ? OtherTools : null;
        if (notes.OtherTools is null)
            notes.Echoes = [];
    }

    /// <summary>Whether something had changed the variable before the project came. A child shell cannot tell.</summary>
    private static bool MayBePutBack(Layer project, LayerVariable variable) =>
        project.IsInherited || variable.InShell.Before != variable.InBaseline?.Before;

    private bool IsOtherToolsRecord(string name)
    {
        var traits = variables.TraitsOf(name);
        return traits.IsBookkeeping || (traits.MarksActivation && stack.Layers.All(layer => layer.Find(name) is null));
    }

    private bool IsWiped(LayerVariable variable)
    {
        var present = transaction.Environment.GetValueOrDefault(variable.Name);
        var newest = stack.Layers.Select(layer => layer.Find(variable.Name)).Last(one => one is not null)!;
        if (present == newest.InShell.After)
            return false;
        if (variable.Patch.Patch is not ListPatch patch)
            return present is null || present == variable.InShell.Before || present == variable.InBaseline?.Before;

        var list = (ListType)variable.Patch.TypeFor(variables.TypeOf(variable.Name));
        var added = patch.Edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry);
        var gained = added.Except(list.Parse(variable.InShell.Before)).ToList();
        return gained.Count > 0 && !gained.Intersect(list.Parse(present)).Any();
    }

    private Change? EchoOf(string name, List<Layer> going)
    {
        var inside = stack.Layers.Select(layer => layer.Find(name)).Last(variable => variable is not null)!.InShell.After;
        var present = transaction.Environment.GetValueOrDefault(name);
        if (present == inside)
            return null;
        var environment = new Dictionary<string, string>();
        environment.Assign(name, inside);
        var (_, inShell, _) = Unloading.Unload(going.Contains, stack.Layers, environment, environment, variables.TypeOf);
        // A variable that is already as it will be outside has been put back, not covered.
        return inShell.Find(change => change.Name == name && change.After != inside && change.After != present);
    }
}
