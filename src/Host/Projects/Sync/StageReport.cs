using Envprobe.Host.Layers;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Projects;

/// <summary>Tells where a shell's values are not those of the stage that the user has chosen. No setting silences this.</summary>
internal static class StageReport
{
    /// <param name="plan">It has been applied to the journal.</param>
    public static List<string> LinesFor(StagedProjects here, ProjectPlan plan, ShellBeforeSync before, Journal journal)
    {
        if (plan.Occasion is StageSwitched change)
            return [.. CoveredByUser(change, plan, journal), .. CoveredByProjects(plan, journal)];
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

    /// <summary>The variables that a project's part of the stage has the last word on.</summary>
    private static IEnumerable<string> SetByStage(ComingProject coming)
    {
        if (coming is not { Layer: { } layer, Project.Stage: not null })
            return [];

        var assigned = layer.Proposals.Where(one => one.Patch.Patch is Assignment).Select(one => one.Name);
        return assigned.Union(coming.Project.Withheld).Where(layer.Definition.IsOfStage);
    }

    /// <summary>A value that the user has given under one stage may be wrong under the next, or under none.</summary>
    private static IEnumerable<string> CoveredByUser(StageSwitched change, ProjectPlan plan, Journal journal)
    {
        var since = journal.Layers.Find(layer => layer.Source.IsProject)?.Number;
        bool IsCovered(string name) =>
            journal.HistoryOf(name).Topmost is { Owner: null or { Source.IsProject: false } } top && top.Time >= since;
        var covered = plan.Coming.SelectMany(SetByStage).Union(change.OfEarlierStage).Where(IsCovered);
        foreach (var names in covered.GroupBy(name => journal.HistoryOf(name).Topmost!.Owner))
        {
            var advice = names.Key is { } layer ? "ep unload " + Quoting.Posix(layer.Name) : "ep reset " + names.First();
            yield return $"your own changes of {Wording.FewNames(names)} stay on top. To drop one: {advice}";
        }
    }

    /// <summary>An inner project wins over an outer one, even with a value that is for all stages.</summary>
    private static IEnumerable<string> CoveredByProjects(ProjectPlan plan, Journal journal)
    {
        foreach (var coming in plan.Coming)
        {
            var number = journal.LayerOfProject(coming.Project.Folder)?.Number;
            foreach (var names in SetByStage(coming).GroupBy(name => journal.HistoryOf(name).Topmost?.Owner))
            {
                if (names.Key is { Source: { IsProject: true, Stage: null } } inner && inner.Number > number)
                    yield return $"{inner.Name} sets {Wording.FewNames(names)} too, and wins over {coming.Project.Source.Label}.";
            }
        }
    }
}
