using Envprobe.Host.HookProtocol;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>
/// The one way to change a shell: it edits the journal, and delivers the result. Nothing happens until the commit.
/// </summary>
internal sealed class Transaction : IDisposable
{
    private readonly Session session;
    private readonly string? command;
    private readonly Terminal terminal;
    private readonly ShellRules rules;
    private readonly FolderLock held;
    private readonly Dictionary<string, string> real;
    private readonly Dictionary<string, string> beforeCommand;
    private readonly List<object> basisOfRecord;
    private readonly LayerInputs inputs;
    private readonly bool hadOwnLayers;
    private readonly List<string> secretsOfProjects;
    private readonly List<string> originalCovered;
    private readonly List<string> undefined = [];
    private readonly List<string> firstEditedLists = [];
    private List<string>? coveredByStep;
    private Change? changeOfStage;

    public Transaction(Session session, string? command, Terminal terminal)
    {
        this.session = session;
        this.command = command;
        this.terminal = terminal;
        // Even a save delivers something, and the shell's plugin has to be loaded before anything is written.
        rules = session.Rules;
        held = session.Folder.Lock();
        State = session.Folder.ReadState();
        originalCovered = [.. State.CoveredValues];
        real = session.Delivery.CaughtUp(State.Log);
        Journal = session.JournalIn(State);
        basisOfRecord = Inheritance.Basis(Journal);
        hadOwnLayers = Journal.Layers.Exists(layer => !layer.Source.IsProject);
        secretsOfProjects = State.Secrets.GivenByProjects(Journal);
        Journal.Observe(real, session.Variables.Heuristics);
        State.Secrets.RememberEditsOfDeclaredSecrets(Journal);
        inputs = new LayerInputs(Journal);
        beforeCommand = new Dictionary<string, string>(Journal.Environment);
    }

    public SessionState State { get; }

    public Journal Journal { get; }

    /// <summary>Whether the command has itself evaluated the projects again, where that was needed.</summary>
    public bool HasSyncedProjects { get; set; }

    /// <summary>Whether a project has just come to declare secrets, which the earlier records may have in clear.</summary>
    public bool HasDeclaredSecrets { get; set; }

    /// <summary>The environment with everything done so far.</summary>
    public IReadOnlyDictionary<string, string> Environment => Journal.Environment;

    /// <summary>Sets a variable, or undefines it for null. Fails if the shell cannot hold it.</summary>
    public void Set(string name, string? value)
    {
        if (rules.Refusal(new Change(name, Environment.GetValueOrDefault(name), value), Environment) is { } refusal)
            throw new FailureException(refusal);
        Journal.Edit(name, value, command!);
        NoteName(name);
        if (value is null)
            undefined.Add(name);
    }

    /// <summary>Sets a variable to a value that is masked from now on.</summary>
    /// <param name="reference">Where it is kept, if in a store.</param>
    public void SetSecret(string name, string value, string? reference)
    {
        Set(name, value);
        State.Secrets.Remember(name, value, reference);
        if (reference is not null)
            State.NewlyReferred.Add(name);
    }

    public void SetStage(Stage? stage) => changeOfStage = Stage.ChangeTo(stage, real);

    /// <summary>Sets a list to what an edit makes of its present value.</summary>
    public void Edit(string name, Func<string?, string?> edit)
    {
        var present = Environment.GetValueOrDefault(name);
        if (rules.ListRefusal(name, present) is { } refusal)
            throw new FailureException(refusal);

        var edited = edit(present);
        Set(name, edited);
        if (edited == present || State.EditedLists.Contains(name))
            return;
        State.EditedLists.Add(name);
        firstEditedLists.Add(name);
    }

    /// <summary>Readies changes for a layer. What the shell cannot hold is reported and left out.</summary>
    public List<Proposal> Admit(List<Proposal> proposals)
    {
        var fromHere = proposals.ConvertAll(proposal => proposal.From(Environment.GetValueOrDefault(proposal.Name)));
        var holdable = rules.Holdable(fromHere, new Dictionary<string, string>(Environment), terminal);
        NoteLayered(holdable.ConvertAll(one => one.Patch));
        return holdable;
    }

    /// <summary>Hands the changes in the diff to a layer.</summary>
    public void Save(Layer layer, List<Proposal> saved)
    {
        Saving.GiveTo(layer, saved, Journal);
        NoteLayered(saved.ConvertAll(one => one.Patch));
    }

    /// <returns>The step that was undone, or redone; null if there is none.</returns>
    public UndoStep? Step(bool isForward)
    {
        if ((isForward ? Journal.Undo.StepForward(Journal) : Journal.Undo.StepBack(Journal)) is not { } step)
            return null;
        State.EditedLists.RemoveAll(step.FirstEditedLists.Contains);
        if (isForward)
            State.EditedLists.AddRange(step.FirstEditedLists);
        coveredByStep = isForward ? step.CoveredAfter : step.CoveredBefore;
        return step;
    }

    /// <summary>
    /// All of a commit's checks, and none of its effects. What the shell cannot hold is reported, and stays as it is.
    /// </summary>
    /// <returns>What the command changes.</returns>
    public List<Change> Verify()
    {
        foreach (var change in Environments.Compare(real, Environment))
        {
            if (!rules.Allows(change, Environment, terminal))
                Journal.RecordByHand(Journal.HistoryOf(change.Name), change.Before);
        }
        var changes = Environments.Compare(beforeCommand, Environment);
        Limits.Check(changes, Environment);
        return changes;
    }

    /// <param name="first">
    /// What has to succeed before the shell changes, such as printing or writing a file. It runs once all has been looked up.
    /// </param>
    public void Commit(Action? first = null)
    {
        var names = Verify().ConvertAll(change => change.Name);
        var changes = Environments.Compare(real, Environment);
        changes.ForEach(NoteCovering);
        NoteGoingSecrets(changes);
        State.Secrets.RememberEditsOfDeclaredSecrets(Journal);
        if (command is not null && Journal.Undo.HasSwitches)
            AddStep(Journal.Undo.TakeSwitches(command, names));
        if (!HasSyncedProjects)
            inputs.MarkOutdatedProjects();
        var hasOutdatedProjects =
            !HasSyncedProjects && Journal.Layers.Exists(layer => layer.Reads.Count > 0 && layer.Source.Version is null);
        var forChildren = Inheritance.Basis(Journal).SequenceEqual(basisOfRecord) ? null : Inheritance.ForChildren(Journal);
        JournalCleanup.Run(Journal);
        State.Secrets.ForgetIfGone(secretsOfProjects, Journal);
        var watched = Journal.OtherTools.RememberMarkers(Journal, session.Variables.Heuristics);
        var uncovered = originalCovered.FindAll(name => !State.CoveredValues.Contains(name));

        first?.Invoke();
        (State.Journal, State.Older) = (JournalJson.Write(Journal), null);
        if (forChildren is not null)
        {
            var records = new LayerRecords(session.Folder.Path);
            var secrets = State.Secrets.ValuesIn(Journal);
            var declarations = Journal.Declarations;
            bool IsSecret(string name, string value) =>
                State.Secrets.Has(name, value)
                || declarations.IsSecret(name)
                || secrets.Exists(secret => KnownSecrets.SpansOf(secret.Text, value).Count > 0);
            var sweeps = HasDeclaredSecrets || (hadOwnLayers && forChildren.AllLayers.Count == 0);
            var record = records.Renew(forChildren, State.Records++, sweeps, IsSecret);
            changes.AddRange(LayerVariables.ChangesFor(Journal, record));
        }
        if (State.Secrets.ChangeForChildren(Journal) is var masked && masked.Before != masked.After)
            changes.Add(masked);
        if (changeOfStage is { } switched && switched.Before != switched.After)
            changes.Add(switched);
        if (HasSyncedProjects && ExecOrigin.ChangeTo(here: null, real) is { Before: not null } ended)
            changes.Add(ended);
        if (changes.Count > 0 || State.Log.Detached)
            session.Publish(State, changes, uncovered);
        else
            session.Folder.WriteState(State);
        session.HookFiles.WatchOtherTools(watched);
        // The hook has yet to see the new value, and would miss a return to the one that it saw last.
        var hasChangedWatched = changes.Exists(change => watched.Contains(change.Name));
        if (hasChangedWatched || hasOutdatedProjects)
            session.HookFiles.Watched.CallSoon();
    }

    public void Dispose() => held.Dispose();

    private void AddStep(UndoStep step)
    {
        State.WasProjectCommandLast = false;
        step = step with { CoveredBefore = originalCovered, CoveredAfter = State.CoveredValues };
        Journal.Undo.Add(step with { FirstEditedLists = firstEditedLists });
    }

    /// <summary>
    /// A change that is taken back gives a variable its unexported value again. One that undefines it does not.
    /// </summary>
    private void NoteCovering(Change change)
    {
        var isCovered = State.CoveredValues.Remove(change.Name);
        if (change.Before is null)
            isCovered = rules.KeepUnexported(change.Name) is not null || coveredByStep?.Contains(change.Name) == true;
        else if (change.After is null)
            isCovered &= coveredByStep?.Contains(change.Name) ?? undefined.Contains(change.Name);
        if (isCovered)
            State.CoveredValues.Add(change.Name);
    }

    private void NoteGoingSecrets(List<Change> changes)
    {
        var remaining = new HashSet<string>(Environment.Values);
        foreach (var change in changes)
        {
            if (change.Before is not { } old || change.After?.Contains(old, StringComparison.Ordinal) == true)
                continue;

            // Finding its type takes longer than this search.
            if (!remaining.Any(value => value.Contains(old, StringComparison.Ordinal)))
                continue;

            var isGuessed = KnownSecrets.IsDistinctive(old) && session.Variables.GetFor(change.Name, old).Type.IsSecret;
            if (isGuessed || State.Secrets.Has(change.Name, old))
                State.Secrets.RememberBuiltFrom(old, Environment);
        }
    }

    private void NoteLayered(List<VariablePatch> patches)
    {
        State.Secrets.Remember(patches);
        State.NewlyReferred.RemoveAll(name => patches.Exists(patch => patch.Name == name));
        undefined.AddRange(patches.Where(patch => patch.Patch is Assignment { Value: null }).Select(patch => patch.Name));
        patches.ForEach(patch => NoteName(patch.Name));
    }

    private void NoteName(string name)
    {
        if (session.Variables.TraitsOf(name).IsHidden && !State.Named.Contains(name))
            State.Named.Add(name);
    }
}
