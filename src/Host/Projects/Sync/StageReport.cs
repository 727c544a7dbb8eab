using Envprobe.Host.Layers;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Projects;

/// <summary>Tells where a shell's values are not those of the stage that the user has chosen. No setting silences this.</summary>
internal static class StageReport
{
    /// <param name="plan">It has been applied to the journal.</param>
    public static List<string> LinesFor(StagedProjects here, ProjectPlan plan, ShellBeforeSync before, Journal journal)
    {
        if (plan.Occasion is StageSwitched)
            return Covered(here, plan, journal) is [_, ..] names ? [CoveredLine(names)] : [];
        if (before.Stage is not { } stage)
            return [];

        List<string> lines = here.Loss is null ? [] : [here.Loss];
        foreach (var project in here.Projects.FindAll(project => before.LayerOf(project.Folder)?.Source.Stage is not null))
        {
            var layer = journal.LayerOfProject(project.Folder);
            if (layer is null && here.Stage is not null)
                lines.Add($"this shell lacks the values of {project.Name}[{stage.Name}] until that project applies again.");
            else if (layer is { Source.Stage: null } && here.Stage is not null && project.Folder != stage.Folder)
                lines.Add(Staging.LossOfDeclared(project, stage));
        }

        // As in a folder beside the one that was left, or in another worktree.
        if (here is { Stage: null, Loss: null } && here.Projects.Find(one => HasStageLike(stage, one)) is { } alike)
            lines.Add($"the stage {stage.Name} has ended, as you have left {stage.Folder}. {alike.Name} is on no stage.");
        return lines;
    }

    private static bool HasStageLike(Stage stage, Project project) => project.StageNames.Contains(stage.Name);

    private static string CoveredLine(List<string> names) =>
        $"your own later changes of {Wording.FewNames(names)} stay on top of the stage. "
        + $"To drop an unsaved one: ep reset {names[0]}";

    /// <summary>The variables of the stage on which the user has had the last word since.</summary>
    private static List<string> Covered(StagedProjects here, ProjectPlan plan, Journal journal)
    {
        var covered = new List<string>();
        foreach (var (project, layer, _, _) in here.Stage is null ? [] : plan.Coming)
        {
            if (layer is null || journal.LayerOfProject(project.Folder) is not { } applied)
                continue;

            var assigned = layer.Proposals.Where(one => one.Patch.Patch is Assignment).Select(one => one.Name);
            bool IsCovered(string name) =>
                journal.HistoryOf(name).Topmost is { Owner: null or { Source.IsProject: false } } top
                && top.Time >= applied.Number;
            covered.AddRange(assigned.Union(project.Withheld).Where(layer.Definition.IsOfStage).Where(IsCovered));
        }

        return [.. covered.Distinct()];
    }
}
