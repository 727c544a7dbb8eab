namespace Envprobe.Host.Layers;

/// <summary>One command, as undo and redo need it: the switches that it threw. It holds no value.</summary>
/// <param name="Command">What undo calls it.</param>
internal sealed record UndoStep(string Command, List<string> Variables, List<Switchable> On, List<Switchable> Off)
{
    /// <summary>The variables whose unexported values the shell had put aside before the command.</summary>
    public List<string> CoveredBefore { get; init; } = [];

    public List<string> CoveredAfter { get; init; } = [];

    /// <summary>The variables that it was the first to edit as lists.</summary>
    public List<string> FirstEditedLists { get; init; } = [];

    public IEnumerable<Switchable> Switches => On.Concat(Off);
}

/// <summary>The steps that undo and redo can take. Each list has the next one last.</summary>
internal sealed class UndoHistory
{
    public const int MostSteps = 100;

    private List<Switchable> switchedOn = [];
    private List<Switchable> switchedOff = [];

    public List<UndoStep> Undoable { get; } = [];

    public List<UndoStep> Redoable { get; } = [];

    /// <summary>Whether the present command has done anything.</summary>
    public bool HasSwitches => switchedOn.Count + switchedOff.Count > 0;

    public T SwitchOn<T>(T part)
        where T : Switchable
    {
        part.IsOn = true;
        switchedOn.Add(part);
        return part;
    }

    public void SwitchOff(Switchable part)
    {
        part.IsOn = false;
        if (!switchedOn.Remove(part))
            switchedOff.Add(part);
    }

    /// <summary>Ends the present command. Its step counts only once it is given to <see cref="Add"/>.</summary>
    public UndoStep TakeSwitches(string command, List<string> variables)
    {
        var step = new UndoStep(command, variables, switchedOn, switchedOff);
        (switchedOn, switchedOff) = ([], []);
        return step;
    }

    public void Add(UndoStep step)
    {
        Redoable.Clear();
        Undoable.Add(step);
        Undoable.RemoveRange(0, Math.Max(0, Undoable.Count - MostSteps));
    }

    /// <returns>Null if there is nothing to undo.</returns>
    public UndoStep? StepBack(Journal journal) => Step(journal, Undoable, Redoable, isForward: false);

    /// <returns>Null if there is nothing to redo.</returns>
    public UndoStep? StepForward(Journal journal) => Step(journal, Redoable, Undoable, isForward: true);

    private static UndoStep? Step(Journal journal, List<UndoStep> from, List<UndoStep> to, bool isForward)
    {
        if (from is not [.., var step])
            return null;
        from.RemoveAt(from.Count - 1);
        to.Add(step);
        step.On.ForEach(part => part.IsOn = isForward);
        step.Off.ForEach(part => part.IsOn = !isForward);
        journal.Replay(step.Switches);
        return step;
    }
}
