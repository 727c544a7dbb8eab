using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// What lies beneath a project of the variables that its stage requires. An outer project that does not have the stage gives them
/// for some other, so its values do not count.
/// </summary>
/// <param name="layer">The project's; null if it is yet to come.</param>
internal sealed class StageRequirements(Project project, Layer? layer, Journal journal)
{
    private readonly List<VariableHistory> histories =
        project.Stage is null ? [] : project.Withheld.ConvertAll(journal.HistoryOf);

    /// <summary>Puts in the values that count. One that the user has exported since entering does, as for a command.</summary>
    public void ApplyTo(Dictionary<string, string> beneath) =>
        histories.ForEach(history => beneath.Assign(history.Name, history.ValueWith(Counts)));

    /// <summary>What takes the other values out of the environment.</summary>
    /// <param name="given">The project's own changes.</param>
    public List<Proposal> Coverings(List<Proposal> given, CurrentVariables variables)
    {
        var coverings = new List<Proposal>();
        foreach (var history in histories.FindAll(history => !given.Exists(one => one.Name == history.Name)))
        {
            var (present, counting) = (history.ValueWith(IsBeneath), history.ValueWith(one => IsBeneath(one) && Counts(one)));
            var patch = new VariablePatch(history.Name, new Assignment(counting));
            if (present != counting)
                coverings.Add(Proposal.ToApply(variables.Get(history.Name), patch, present));
        }

        return coverings;
    }

    private bool IsBeneath(Entry entry) => layer is null || (entry.Time < layer.Number && entry.Owner != layer);

    private bool Counts(Entry entry) =>
        entry.Owner is not { Source.IsProject: true } owner || (owner.Source.Stage is not null && IsBeneath(entry));
}
