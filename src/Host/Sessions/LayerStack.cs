using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>The one way in which layers come and go, inside a transaction.</summary>
internal sealed class LayerStack(Transaction transaction, Func<string, VariableType> typeOf, Terminal terminal)
{
    public IReadOnlyList<Layer> Layers
    {
        get => transaction.State.Layers;
        private set => transaction.State.Layers = value;
    }

    /// <summary>Applies changes as a new layer. What the shell cannot hold is reported and skipped.</summary>
    public void Push(LayerSource source, List<Proposal> proposals)
    {
        var applied = new List<Proposal>();
        foreach (var proposal in proposals)
        {
            var fromHere = proposal.From(transaction.Environment.GetValueOrDefault(proposal.Name));
            if (transaction.SetOrWarn(fromHere, terminal))
                applied.Add(fromHere);
        }
        var changesAnything = applied.Exists(proposal => proposal.ChangesAnything);
        if (!changesAnything && IsRecorded(source, applied))
            return;

        var variables = new List<LayerVariable>();
        foreach (var proposal in applied)
        {
            // The baseline gets the same patch, so the user's unsaved edits stay in the diff.
            var inBaseline = source.MovesBaseline ? proposal.From(transaction.BaselineOf(proposal.Name)).Change : null;
            if (inBaseline is not null)
                transaction.SetBaseline(proposal.Name, inBaseline.After);
            variables.Add(new LayerVariable(proposal.Patch, proposal.Change, inBaseline));
        }
        Add(source, variables);
    }

    /// <summary>Makes a layer of changes that the shell has already, and moves the baseline past them.</summary>
    public void PushSaved(LayerSource source, List<Proposal> saved)
    {
        var variables = new List<LayerVariable>();
        foreach (var proposal in saved)
        {
            var inBaseline = new Change(proposal.Name, transaction.BaselineOf(proposal.Name), proposal.Change.After);
            // The user's edits now belong to the new layer, and no longer lie between the others.
            var below = RetellWithoutEdits(proposal.Name, keeps: _ => true);
            transaction.SetBaseline(proposal.Name, inBaseline.After);
            variables.Add(new LayerVariable(proposal.Patch, proposal.From(below).Change, inBaseline));
        }
        Add(source, variables);
    }

    /// <summary>Takes layers out, and keeps the user's edits.</summary>
    /// <returns>What becomes of each variable that they had touched.</returns>
    public List<Change> Remove(Predicate<Layer> goes)
    {
        if (!Layers.Any(layer => goes(layer)))
            return [];
        return Adopt(Unloading.Unload(goes, Layers, transaction.Environment, transaction.Baseline, typeOf));
    }

    /// <summary>Gives a layer other patches. Later layers, and the user's edits since it came, stay on top.</summary>
    public void Replace(Layer old, LayerSource source, List<Proposal> proposals)
    {
        var allowed = proposals.FindAll(proposal => transaction.Allows(proposal, terminal));
        var patches = allowed.ConvertAll(proposal => proposal.Patch);
        NoteReferences(patches);
        Adopt(Unloading.Replace(old, (source, patches), Layers, transaction.Environment, transaction.Baseline, typeOf));
    }

    /// <summary>Has a layer, and those above it, change a variable once more, starting from its present value.</summary>
    public void ApplyAgain(string name, int from)
    {
        var value = transaction.Environment.GetValueOrDefault(name);
        var retold = new List<Layer>();
        foreach (var layer in Layers)
        {
            if (layer.Number < from || layer.Find(name) is not { } variable)
            {
                retold.Add(layer);
                continue;
            }
            var renewed = variable with { InShell = new Change(name, value, variable.Patch.Apply(typeOf(name), value)) };
            retold.Add(layer with { Variables = layer.Variables.ConvertAll(one => one == variable ? renewed : one) });
            value = renewed.InShell.After;
        }
        transaction.SetOrWarn(name, value, terminal);
        Layers = retold;
    }

    public void Rename(Predicate<Layer> isMeant, string name, string? path)
    {
        Layer Renamed(Layer layer) => layer with { Source = layer.Source with { Name = name, Path = path } };
        Layers = [.. Layers.Select(layer => isMeant(layer) ? Renamed(layer) : layer)];
    }

    /// <summary>What the environment would be without some layers.</summary>
    public Dictionary<string, string> EnvironmentWithout(Predicate<Layer> goes)
    {
        var environment = new Dictionary<string, string>(transaction.Environment);
        var (_, changes, _) = Unloading.Unload(goes, Layers, environment, environment, typeOf);
        changes.ForEach(change => environment.Assign(change.Name, change.After));
        return environment;
    }

    /// <summary>Keeps the projects among these layers out until their folders are entered again.</summary>
    public void HoldOff(IEnumerable<Layer> layers) =>
        transaction.State.Projects.Unloaded.AddRange(
            layers.Where(layer => layer.Source.IsProject).Select(layer => layer.Source.Path!)
        );

    /// <summary>Takes out what some patches add, where nothing tells what was there before.</summary>
    public void TakeOutUnrecorded(List<VariablePatch> patches)
    {
        foreach (var patch in patches)
        {
            transaction.TakeBack(patch.Name, Without(patch, transaction.Environment.GetValueOrDefault(patch.Name)), terminal);
            transaction.SetBaseline(patch.Name, Without(patch, transaction.BaselineOf(patch.Name)));
        }
    }

    /// <summary>Strikes a variable from the layers that only the diff knew of, and leaves its value.</summary>
    public void ForgetUnsaved(string variable)
    {
        if (Layers.Any(layer => layer.Find(variable) is { InBaseline: null }))
            RetellWithoutEdits(variable, keeps: one => one.InBaseline is not null);
    }

    private List<Change> Adopt((List<Layer> Remaining, List<Change> InShell, List<Change> InBaseline) retold)
    {
        retold.InShell.ForEach(change => transaction.TakeBack(change.Name, change.After, terminal));
        retold.InBaseline.ForEach(change => transaction.SetBaseline(change.Name, change.After));
        Layers = retold.Remaining;
        return retold.InShell;
    }

    private string? Without(VariablePatch patch, string? value)
    {
        if (patch.From is not null)
            return null;
        if (value is null || patch.Patch is not ListPatch list)
            return value == (patch.Patch as Assignment)?.Value ? null : value;
        var additions = list.Edits.Where(edit => edit.Action == ListAction.Add);
        var removals = additions.Select(edit => new ListEdit(ListAction.Remove, edit.Entry));
        var rest = (patch with { Patch = new ListPatch([.. removals]) }).Apply(typeOf(patch.Name), value);
        return rest == "" && value != "" ? null : rest;
    }

    private void Add(LayerSource source, List<LayerVariable> variables)
    {
        NoteReferences(variables.ConvertAll(variable => variable.Patch));
        transaction.State.LastLayer++;
        Layers = [.. Layers, new Layer(transaction.State.LastLayer, source, variables)];
    }

    private void NoteReferences(List<VariablePatch> patches)
    {
        transaction.State.Secrets.Remember(patches);
        transaction.State.NewlyReferred.RemoveAll(name => patches.Exists(patch => patch.Name == name));
    }

    private bool IsRecorded(LayerSource source, List<Proposal> applied)
    {
        var earlier = Layers.Where(layer => layer.Source == source).ToList();
        return earlier.Count > 0 && applied.TrueForAll(
            proposal => earlier.Exists(layer => layer.Find(proposal.Name) is not null)
        );
    }

    /// <summary>Records one variable's history as if the layers alone had changed it. A layer that is left empty goes.</summary>
    /// <returns>The value that they lead to.</returns>
    private string? RetellWithoutEdits(string name, Predicate<LayerVariable> keeps)
    {
        var firstMove = Layers.Select(layer => layer.Find(name)?.InBaseline).FirstOrDefault(change => change is not null);
        var value = firstMove is null ? transaction.BaselineOf(name) : firstMove.Before;
        var retold = new List<Layer>();
        foreach (var layer in Layers)
        {
            if (layer.Find(name) is not { } variable)
            {
                retold.Add(layer);
                continue;
            }

            var others = layer.Variables.FindAll(other => other != variable);
            if (keeps(variable))
            {
                var change = new Change(name, value, variable.Patch.Apply(typeOf(name), value));
                others.Insert(layer.Variables.IndexOf(variable), variable with { InShell = change });
                value = change.After;
            }
            if (others.Count > 0)
                retold.Add(layer with { Variables = others });
        }
        Layers = retold;
        return value;
    }
}
