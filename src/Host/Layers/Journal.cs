using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>
/// A shell's past: its environment is the first one, with these entries replayed on it. Whatever takes a change out or puts it
/// back does so by a switch, and a save only gives entries another owner. Nothing here touches a file or a shell.
/// </summary>
/// <param name="first">The environment when the shell was hooked.</param>
/// <param name="typeUnder">Gives a variable's type, under what the journal's own layers declare of it.</param>
internal sealed class Journal(IReadOnlyDictionary<string, string> first, Func<string, Declaration?, VariableType> typeUnder)
{
    private Dictionary<string, string> environment = [];

    public IReadOnlyDictionary<string, string> FirstEnvironment => first;

    /// <summary>What the shell is to have. It is known after <see cref="Observe"/>.</summary>
    public IReadOnlyDictionary<string, string> Environment => environment;

    /// <summary>A variable gets one when Envprobe first has to do with it. No other value is written down.</summary>
    public Dictionary<string, VariableHistory> Histories { get; } = [];

    /// <summary>Oldest first, with those that are switched off.</summary>
    public List<Layer> AllLayers { get; } = [];

    /// <summary>The highest number that a layer has had.</summary>
    public int LastLayer { get; set; }

    public UndoHistory Undo { get; } = new();

    public OtherTools OtherTools { get; } = new();

    /// <summary>Those that are loaded, from the bottom up. That of a file or script lasts only while some change does.</summary>
    public List<Layer> Layers => AllLayers.FindAll(layer => layer.IsOn && (layer.Source.MovesBaseline || EntriesOf(layer).Any()));

    public IEnumerable<Entry> AllEntries => Histories.Values.SelectMany(history => history.Entries);

    /// <summary>Those that apply. They say which values are secrets, until the journal is stored.</summary>
    public IEnumerable<VariablePatch> Patches =>
        AllEntries.Where(entry => entry.Applies).Select(entry => entry.Patch).OfType<VariablePatch>();

    /// <summary>Those of the layers that apply.</summary>
    public Declarations Declarations => DeclarationsBeneath(layer: null);

    /// <summary>For one that is only read or written, and never replayed.</summary>
    public static Journal WithoutTypes(IReadOnlyDictionary<string, string>? first = null) =>
        new(first ?? new Dictionary<string, string>(), (_, _) => throw new InvalidOperationException("it has no types"));

    public IEnumerable<Entry> EntriesOf(Layer layer) =>
        AllEntries.Where(entry => entry.Applies && (entry.MadeBy == layer || entry.SavedIn == layer));

    public List<string> VariablesOf(Layer layer) =>
        [.. EntriesOf(layer).OrderBy(entry => entry.Order).Select(entry => entry.Change.Name).Distinct()];

    /// <summary>
    /// Compares the real environment with the replayed one, and writes down any difference as a change by hand.
    /// </summary>
    public void Observe(IReadOnlyDictionary<string, string> real, HeuristicStack heuristics)
    {
        environment = new Dictionary<string, string>(real);
        var inputs = new LayerInputs(this);
        OtherTools.RecordTheirActions(this, heuristics);
        inputs.MarkOutdatedProjects();
        foreach (var history in Histories.Values)
            RecordByHand(history, environment.GetValueOrDefault(history.Name));
    }

    public VariableHistory HistoryOf(string name)
    {
        if (Histories.TryGetValue(name, out var history))
            return history;
        history = AddHistory(name, first.GetValueOrDefault(name));
        OtherTools.NoteFirstValue(history);
        // Nothing tells when the user changed it, so it counts as older than every layer.
        var value = environment.GetValueOrDefault(name);
        if (value != history.Value)
            history.Append(value, time: 0);
        return history;
    }

    public VariableHistory AddHistory(string name, string? firstValue) => Histories[name] = new(name, firstValue, TypeOf);

    public Layer AddLayer(LayerSource source)
    {
        LastLayer++;
        AllLayers.Add(new Layer(LastLayer, source));
        return AllLayers[^1];
    }

    /// <summary>What the diff compares with: the first environment, and all that was loaded or saved.</summary>
    public Dictionary<string, string> Baseline() => Overlay(first, history => history.Baseline);

    /// <summary>The first environment, and what the shell has got with no command from the user.</summary>
    public Dictionary<string, string> AutomaticEnvironment() =>
        Overlay(first, history => history.ValueWith(entry => entry.IsInherited || entry.Owner?.Source.IsAutomatic == true));

    public Dictionary<string, string> EnvironmentWithout(Predicate<Layer> goes) =>
        Overlay(environment, history => history.ValueWithout(goes));

    public Dictionary<string, string> EnvironmentWith(Predicate<Entry> counts) =>
        Overlay(environment, history => history.Entries.TrueForAll(counts) ? history.Value : history.ValueWith(counts));

    /// <summary>For a layer that is yet to come, that is the present environment.</summary>
    public Dictionary<string, string> EnvironmentBeneath(Layer? layer) =>
        layer is null ? new(environment) : Overlay(environment, history => history.ValueBeneath(layer));

    /// <inheritdoc cref="EnvironmentBeneath"/>
    public Declarations DeclarationsBeneath(Layer? layer) =>
        AllLayers.FindAll(other => layer is null || other.Number < layer.Number).AddUpDeclarations();

    /// <inheritdoc cref="VariableHistory.PlaceBeneath"/>
    public Place? PlaceBeneath(Layer? layer, string name) => Histories.GetValueOrDefault(name)?.PlaceBeneath(layer);

    /// <summary>Records the user's own edit, by one command.</summary>
    public void Edit(string name, string? value, string command)
    {
        var history = HistoryOf(name);
        if (value == history.Value)
            return;
        NoteDeclaredList(history);
        if (history.EditsSince(value) is [_, ..] cancelled)
            cancelled.ForEach(Undo.SwitchOff);
        else
            Undo.SwitchOn(history.Append(value, LastLayer)).Command = command;
        history.Value = value;
        environment.Assign(name, value);
    }

    /// <summary>Records a change that undo has no part in.</summary>
    public void RecordByHand(VariableHistory history, string? value)
    {
        if (value == history.Value)
            return;
        NoteDeclaredList(history);
        if (history.EditsSince(value) is [_, ..] cancelled)
            cancelled.ForEach(entry => history.Detach(entry).IsOn = false);
        else
            history.Append(value, LastLayer);
        history.Value = value;
        environment.Assign(history.Name, value);
    }

    /// <summary>Applies changes as a new layer on top. Loading again what changes nothing makes none.</summary>
    /// <returns>Null if it has made none.</returns>
    public Layer? Load(LayerSource source, List<Proposal> proposals, Declarations declarations)
    {
        var fromHere = proposals.ConvertAll(proposal => proposal.From(HistoryOf(proposal.Name).Value));
        if (!fromHere.Exists(proposal => proposal.ChangesAnything) && IsLoaded(source, proposals, declarations))
            return null;

        var layer = Undo.SwitchOn(AddLayer(source));
        layer.Declarations = declarations;
        foreach (var (order, proposal) in fromHere.Index())
        {
            var history = Histories[proposal.Name];
            var entry = history.Append(proposal.Change.After, layer.Number);
            entry.MadeBy = layer;
            entry.Order = order;
            history.NoteSeparator(proposal.Patch);
            environment.Assign(history.Name, history.Value);
            // What a file or script did to a list is an edit like the user's own, and a save may take it over.
            if (source.MovesBaseline || proposal.Patch.Patch is Assignment)
                entry.Patch = proposal.Patch;
            if (!source.MovesBaseline)
                Undo.SwitchOn(entry);
        }

        return layer;
    }

    /// <summary>Applies patches as a new layer right beneath another. All that came after that one stays on top.</summary>
    public Layer LoadBeneath(Layer place, LayerSource source, List<VariablePatch> patches, Declarations declarations)
    {
        var layer = Undo.SwitchOn(new Layer(place.Number, source) { Declarations = declarations });
        foreach (var entry in AllEntries.Where(entry => entry.Time >= layer.Number))
            entry.Time++;
        foreach (var later in AllLayers.FindAll(other => other.Number >= layer.Number))
            later.Number++;
        LastLayer++;
        AllLayers.Insert(AllLayers.IndexOf(place), layer);
        Replace(layer, source, patches, only: null);
        return layer;
    }

    public void Unload(List<Layer> layers)
    {
        layers.ForEach(Undo.SwitchOff);
        Replay(layers);
    }

    /// <summary>Takes layers out for good. Undo does not bring them back.</summary>
    public void Drop(List<Layer> layers)
    {
        layers.ForEach(layer => layer.IsOn = false);
        AllLayers.RemoveAll(layers.Contains);
        Replay(layers);
    }

    /// <summary>Gives a layer other patches. Later layers, and the user's edits since it came, stay on top.</summary>
    /// <param name="only">The variables that these are about; null for all.</param>
    public void Replace(Layer layer, LayerSource source, List<VariablePatch> patches, List<string>? only)
    {
        layer.Source = source;
        layer.IsInherited = false;
        foreach (var entry in AllEntries.Where(entry => entry.Owner == layer && only?.Contains(entry.Change.Name) != false))
            entry.IsOn = false;
        for (var index = 0; index < patches.Count; index++)
            HistoryOf(patches[index].Name).Insert(patches[index], layer).Order = index;
        Replay([layer]);
    }

    /// <summary>Takes out what the diff shows of a variable.</summary>
    public void Reset(string name)
    {
        var history = HistoryOf(name);
        history.EntriesInDiff().ForEach(Undo.SwitchOff);
        Replay(history);
    }

    /// <summary>Brings up to date the variables that some entries or layers have to do with.</summary>
    public void Replay(IEnumerable<Switchable> switched)
    {
        var all = new HashSet<Switchable?>(switched);
        all.UnionWith(this.SettleFamilies());
        foreach (var history in Histories.Values)
        {
            if (history.Entries.Exists(entry => all.Contains(entry) || all.Contains(entry.Owner)))
                Replay(history);
        }
    }

    public void Replay(VariableHistory history)
    {
        history.Value = history.ValueWith(_ => true);
        environment.Assign(history.Name, history.Value);
    }

    private VariableType TypeOf(string name) => typeUnder(name, DeclarationOf(name));

    private Declaration? DeclarationOf(string name)
    {
        Declaration? sum = null;
        foreach (var layer in AllLayers)
        {
            if (layer.Applies && layer.Declarations.Of(name) is { } declaration)
                sum = sum?.Plus(declaration) ?? declaration;
        }
        return sum;
    }

    /// <summary>
    /// The user's edit outlasts the declaration, and has to be replayed entry by entry when the project has gone.
    /// </summary>
    private void NoteDeclaredList(VariableHistory history)
    {
        if (DeclarationOf(history.Name)?.Kind is not null && TypeOf(history.Name) is ListType list)
            history.Separator = list.Separator;
    }

    private bool IsLoaded(LayerSource source, List<Proposal> proposals, Declarations declarations)
    {
        var earlier = Layers.FindAll(layer => layer.Source == source && layer.Declarations.IsSameAs(declarations));
        return earlier.Count > 0 && !proposals.Select(proposal => proposal.Name).Except(earlier.SelectMany(VariablesOf)).Any();
    }

    private Dictionary<string, string> Overlay(IReadOnlyDictionary<string, string> others, Func<VariableHistory, string?> valueOf)
    {
        var result = new Dictionary<string, string>(others);
        foreach (var history in Histories.Values)
            result.Assign(history.Name, valueOf(history));
        return result;
    }
}
