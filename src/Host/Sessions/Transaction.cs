using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>
/// The one way to change a shell's environment, baseline or layers. Nothing happens until <see cref="Commit"/>.
/// </summary>
internal sealed class Transaction : IDisposable
{
    private const int LongestHistory = 100;

    private readonly SessionFolder folder;
    private readonly Delivery delivery;
    private readonly Func<ShellRules> rules;
    private readonly CurrentVariables variables;
    private readonly FolderLock held;
    private readonly IReadOnlyList<Layer> originalLayers;
    private readonly List<string> originalCovered;
    private readonly Dictionary<string, string> original;
    private readonly Dictionary<string, string> environment;
    private readonly Dictionary<string, Change> baselineChanges = [];
    private readonly List<string> firstEditedLists = [];
    private bool hasNewNotes;

    public Transaction(SessionFolder folder, Delivery delivery, Func<ShellRules> rules, CurrentVariables variables)
    {
        this.folder = folder;
        this.delivery = delivery;
        this.rules = rules;
        this.variables = variables;
        // The shell's plugin may take a hand-over, which has to come before anything is written.
        _ = rules();
        held = folder.Lock();
        State = folder.ReadState();
        originalCovered = [.. State.Covered];
        original = delivery.CaughtUp(State);
        State.InheritLayers(original);
        originalLayers = State.Layers;
        // So may the types that the history will ask for.
        foreach (var variable in originalLayers.Where(layer => layer.Source.IsProject).SelectMany(layer => layer.Variables))
            variables.Get(variable.Name);
        environment = new Dictionary<string, string>(original);
    }

    public SessionState State { get; }

    /// <summary>The environment with everything set so far.</summary>
    public IReadOnlyDictionary<string, string> Environment => environment;

    /// <summary>The baseline with every move so far.</summary>
    public IReadOnlyDictionary<string, string> Baseline => MovedBaseline;

    private Dictionary<string, string> MovedBaseline => field ??= folder.ReadBaseline(State);

    public string? BaselineOf(string name) => Baseline.GetValueOrDefault(name);

    /// <summary>Sets a variable, or undefines it for null. Fails if the shell cannot hold it.</summary>
    public void Set(string name, string? value)
    {
        if (rules().Refusal(ChangeTo(name, value), environment) is { } refusal)
            throw new FailureException(refusal);
        Assign(name, value);
    }

    /// <summary>Sets a variable to a value that is masked from now on.</summary>
    /// <param name="name">The variable.</param>
    /// <param name="value">Its value.</param>
    /// <param name="reference">Where it is kept, if in a store.</param>
    public void SetSecret(string name, string value, string? reference)
    {
        Set(name, value);
        State.Secrets.Remember(name, value, reference);
        if (reference is not null)
            State.NewlyReferred.Add(name);
        hasNewNotes = true;
    }

    /// <summary>Sets a list to what an edit makes of its present value.</summary>
    public void Edit(string name, Func<string?, string?> edit)
    {
        var present = environment.GetValueOrDefault(name);
        if (rules().ListRefusal(name, present) is { } refusal)
            throw new FailureException(refusal);

        var edited = edit(present);
        Set(name, edited);
        if (edited == present || State.EditedLists.Contains(name))
            return;
        State.EditedLists.Add(name);
        firstEditedLists.Add(name);
    }

    /// <summary>
    /// As <see cref="Set"/>, for one variable among many: one that the shell cannot hold is reported and skipped.
    /// </summary>
    public void SetOrWarn(string name, string? value, Terminal terminal)
    {
        if (rules().Allows(ChangeTo(name, value), environment, terminal))
            Assign(name, value);
    }

    /// <summary>Whether the shell can hold it. If not, the user is told that it is skipped.</summary>
    public bool Allows(Proposal proposal, Terminal terminal) => rules().Allows(proposal, environment, terminal);

    /// <returns>Whether the shell can hold it.</returns>
    public bool SetOrWarn(Proposal proposal, Terminal terminal)
    {
        var isAllowed = Allows(proposal, terminal);
        if (isAllowed)
            Assign(proposal.Name, proposal.Change.After);
        return isAllowed;
    }

    /// <summary>
    /// Sets a variable or warns. One that leaves the environment gets back any unexported value that it had.
    /// </summary>
    public void TakeBack(string name, string? earlierValue, Terminal terminal)
    {
        SetOrWarn(name, earlierValue, terminal);
        if (!environment.ContainsKey(name))
            SetCovered(name, false);
    }

    /// <summary>
    /// Says whether the shell keeps an unexported value for a variable. One that is undefined and uncovered gets it back.
    /// </summary>
    public void SetCovered(string name, bool isCovered)
    {
        State.Covered.Remove(name);
        if (isCovered)
            State.Covered.Add(name);
    }

    public void SetBaseline(string name, string? value)
    {
        var before = BaselineOf(name);
        if (before == value)
            return;
        baselineChanges[name] = baselineChanges.GetValueOrDefault(name, new Change(name, before, value)) with { After = value };
        MovedBaseline.Assign(name, value);
        State.BaselineMoves[name] = value;
        MarkIfHidden(name);
    }

    /// <summary>All of a commit's checks, and none of its effects.</summary>
    /// <returns>What would change in the shell.</returns>
    public List<Change> Verify()
    {
        var changes = Environments.Compare(original, environment);
        Limits.Check(changes, environment);
        return changes;
    }

    /// <param name="command">What undo calls this step; null to keep it out of the history. It must hold no value.</param>
    public void Commit(string? command)
    {
        var changes = Verify();
        var layerChange = State.Layers == originalLayers ? null : LayerChange.Between(originalLayers, State.Layers);
        if (command is not null && (changes.Count > 0 || layerChange is not null))
        {
            List<Change> moves = [.. baselineChanges.Values];
            var entry = new HistoryEntry(command, changes, moves, layerChange, originalCovered, State.Covered, firstEditedLists);
            StoreWithHistory(entry with { Projects = ProjectsAround(entry) });
        }
        else if (command is null || hasNewNotes)
        {
            Store(changes);
        }
    }

    public void Dispose() => held.Dispose();

    private ProjectContext? ProjectsAround(HistoryEntry entry)
    {
        if (!originalLayers.Any(layer => layer.Source.IsProject))
            return null;
        var originalBaseline = new Dictionary<string, string>(Baseline);
        entry.InBaseline.ForEach(move => originalBaseline.Assign(move.Name, move.Before));
        var before = new Moment(original, originalBaseline, originalLayers);
        return ProjectContext.For(entry, before, new Moment(environment, Baseline, State.Layers), variables.TypeOf);
    }

    private Change ChangeTo(string name, string? value) => new(name, environment.GetValueOrDefault(name), value);

    private void Assign(string name, string? value)
    {
        if (value is not null && !environment.ContainsKey(name))
            SetCovered(name, rules().KeepUnexported(name) is not null);
        environment.Assign(name, value);
        MarkIfHidden(name);
    }

    private void MarkIfHidden(string name)
    {
        if (!variables.TraitsOf(name).IsHidden || State.Named.Contains(name))
            return;
        State.Named.Add(name);
        hasNewNotes = true;
    }

    private void StoreWithHistory(HistoryEntry entry)
    {
        State.Commands++;
        var id = State.Commands.ToString();
        folder.WriteHistory(id, entry);

        var dropped = new List<string>(State.Redoable);
        State.Redoable.Clear();
        State.Undoable.Add(id);
        while (State.Undoable.Count > LongestHistory)
        {
            dropped.Add(State.Undoable[0]);
            State.Undoable.RemoveAt(0);
        }
        Store(entry.InShell);
        dropped.ForEach(folder.DeleteHistory);
    }

    private void Store(List<Change> changes)
    {
        if (State.Layers != originalLayers)
            changes = [.. changes, .. Announcing.Layers(State, originalLayers, folder, original)];
        if (changes.Count > 0)
            delivery.Publish(State, changes, uncovered: originalCovered.FindAll(name => !State.Covered.Contains(name)));
        else
            folder.WriteState(State);
    }
}
