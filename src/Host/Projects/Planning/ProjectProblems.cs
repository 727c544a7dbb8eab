using Envprobe.Host.Evaluation;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Projects;

/// <summary>Something that keeps a project from giving a variable its right value.</summary>
/// <param name="Name">The variable; empty if it is not known.</param>
/// <param name="Word">missing, unfit, store, type or script.</param>
internal sealed record ProjectProblem(Project Project, string Name, string Word, string Detail)
{
    /// <summary>Null unless the user could mend it by giving a value.</summary>
    public MissingValue? Value { get; init; }
}

/// <summary>Finds all that <c>exec</c> would fail or warn for. It calls the stores, and runs the scripts.</summary>
internal sealed class ProjectProblems(Caller caller, ProjectFinder finder, ProjectsForCommand projects, Terminal terminal)
{
    /// <param name="folder">As the user has named it; null for the working folder.</param>
    public List<ProjectProblem> In(string? folder)
    {
        // A check of nothing at all would always pass.
        finder.Nearest(folder);
        var plan = projects.Plan(folder, caller.ReadJournal());
        plan.Notes.PassTo(terminal);
        return [.. plan.Coming.SelectMany(ProblemsOf).DistinctBy(problem => (problem.Name, problem.Word, problem.Detail))];
    }

    private static List<ProjectProblem> ProblemsOf(ComingProject coming)
    {
        var (project, layer, fault, _) = coming;
        if (fault is MissingForScriptException { Missing.Values: var absent })
            return [.. absent.Select(value => Describe(project, value)), new(project, "", "script", fault.Message)];
        if (layer is null)
            throw fault!;

        var problems = (layer.Missing?.Values ?? []).ConvertAll(value => Describe(project, value));
        foreach (var failure in layer.StoreFailures)
        {
            if (failure.Values.Count == 0)
                problems.Add(new(project, "", "store", failure.Cause));
            problems.AddRange(failure.Values.Select(value => new ProjectProblem(project, value.Name, "store", value.Cause!)));
        }

        problems.AddRange(layer.WithoutTypes.Select(one => new ProjectProblem(project, one.Name, "type", one.WhyUnchecked)));
        return [.. problems.OrderBy(problem => problem.Name, StringComparer.Ordinal)];
    }

    private static ProjectProblem Describe(Project project, MissingValue value) =>
        value.Reason == MissingReason.Unfit
            ? new(project, value.Name, "unfit", $"from {value.Origin}: {value.Cause}") { Value = value }
            : new(project, value.Name, "missing", value.Hint) { Value = value };
}
