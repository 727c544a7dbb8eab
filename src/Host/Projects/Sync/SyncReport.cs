using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Tells what a plan has done to a shell, and what the projects that have come still lack.</summary>
internal sealed class SyncReport(MovedProjects moved, Approvals approvals, CurrentVariables variables, Terminal terminal)
{
    private const string QuietSetting = "ENVPROBE_QUIET";
    private const string Reload = "ep project reload";

    /// <summary>The project with the fault that planning has found in it, if any, and with what to type.</summary>
    public static Project WithFaultIn(ProjectPlan plan, Project project) =>
        plan.Coming.Find(one => one.Project.Folder == project.Folder)?.Fault switch
        {
            null => project,
            MissingForScriptException fault =>
                project with { Fault = $"{fault.Message}. To give it, run '{fault.Missing.First.ProjectCommand}'" },
            var fault => project with { Fault = fault.Message + (project.RunsScripts ? $". To try again, run '{Reload}'" : "") },
        };

    public void PrintWarnings(ProjectPlan plan)
    {
        plan.Notes.PassTo(terminal);
        foreach (var (project, layer, _, _) in plan.Coming)
            layer?.StoreFailures.ForEach(failure => terminal.Warn(failure.Warning(project.Name, Reload)));
    }

    /// <summary>Only somebody who is watching is told of what happens in passing.</summary>
    /// <param name="ofStage">These are told to everybody.</param>
    public void Print(List<string> lines, List<string> ofStage, Occasion occasion)
    {
        Action<string> print = occasion is Arrival { IsInPassing: true } ? terminal.Remark : terminal.Tell;
        lines.ForEach(line => print("envprobe: " + line));
        ofStage.ForEach(line => terminal.Tell("envprobe: " + line));
    }

    /// <param name="plan">It has been applied.</param>
    /// <param name="projects">Those here, the outermost first.</param>
    /// <param name="memory">Has what was found before, and notes what is mentioned now.</param>
    public List<string> LinesFor(
        ProjectPlan plan,
        List<Project> projects,
        ShellBeforeSync before,
        Journal journal,
        ProjectMemory memory
    )
    {
        var isQuiet = terminal.IsUnattended || variables.ValueOf(QuietSetting) is not (null or "" or "0");
        List<string> lines = !isQuiet && Summary(plan, before, journal) is [_, ..] summary ? [summary] : [];
        foreach (var unmet in journal.UnmetSince(before.Unmet))
            lines.Add($"{unmet.Sentence}, which is not loaded here.");
        if (plan.Occasion is FreshStart or ProjectSaved)
            memory.Mentioned.Clear();
        if (plan.Occasion is not Arrival { IsInPassing: true } || terminal.ShowsErrors)
            lines.AddRange(new UnappliedProjects(approvals).NewMentions(projects, memory));

        foreach (var project in projects)
        {
            var isNew = project.State is ProjectState.Allowed or ProjectState.Pending
                && memory.Found?.Contains(project.Folder) != true;
            if (isNew && moved.OldFolderOf(project) is { } old)
                lines.Add(
                    $"{project.Name} seems to have been moved. "
                        + $"To bring its private part along: ep project adopt {Quoting.Posix(old)}"
                );
            if (plan.Coming.Find(one => one.Project.Folder == project.Folder) is { Layer: not null } coming)
                lines.AddRange(Notices(coming, project == projects[^1] ? null : project.Folder, plan.Occasion));
            if (project.State == ProjectState.Denied && plan.Occasion is FreshStart && terminal.ShowsErrors)
                lines.Add($"{project.Name} is denied. To allow it: ep project allow {Quoting.Posix(project.Folder)}");
        }

        return lines;
    }

    private static string Summary(ProjectPlan plan, ShellBeforeSync before, Journal journal)
    {
        bool IsRenewed(Layer layer) =>
            plan.Occasion.SaveInto(layer.Source.Path) is not null
            || plan.Coming.Exists(one => one.Project.Folder == layer.Source.Path);
        var come = journal.Layers.FindAll(layer => layer.Source.IsProject && IsRenewed(layer));
        var left = before.Projects.FindAll(old => !old.Layer.IsOn && !come.Exists(layer => layer.Source.Path == old.Source.Path));
        var entered = come.ConvertAll(layer =>
        {
            var old = before.LayerOf(layer.Source.Path);
            var names = old is null ? journal.VariablesOf(layer) : Changed(layer, old, plan, before, journal);
            var verb = old is null ? "entered" : "reloaded";
            return names.Count == 0 ? $"{verb} {layer.Source.Label}" : $"{verb} {layer.Source.Label} ({Wording.FewNames(names)})";
        });
        left.Reverse();
        var setAside = journal.AllLayers.FindAll(layer => layer is { IsOn: true, IsSetAside: true });
        var aside = setAside.FindAll(layer => !before.SetAside.Contains(layer)).ConvertAll(layer => $"set {layer.Name} aside");
        return string.Join("; ", [.. left.ConvertAll(old => "left " + old.Source.Name), .. entered, .. aside.Distinct()]);
    }

    /// <summary>The variables of a reloaded project that have other values now, or that have been saved into it.</summary>
    private static List<string> Changed(Layer layer, EarlierLayer old, ProjectPlan plan, ShellBeforeSync before, Journal journal)
    {
        bool HasChanged(string name) => before.Environment.GetValueOrDefault(name) != journal.Environment.GetValueOrDefault(name);
        var saved = plan.Occasion.SaveInto(layer.Source.Path)?.Saved.ConvertAll(change => change.Name) ?? [];
        return [.. journal.VariablesOf(layer).Union(old.Variables).Where(HasChanged).Union(saved).Order(StringComparer.Ordinal)];
    }

    /// <summary>A script's own value for an overridden variable, where another of its variables has that value in it.</summary>
    private static Statement? FindReplacedOverride(Definition definition)
    {
        var ofScripts = definition.Statements.FindAll(statement => statement.File.IsScript);
        return ofScripts.Find(own =>
            own.Stored.Patch is Assignment { Value: { Length: > 0 } value }
            && definition.LastStatementOf(own.Name) is { IsPlain: true, File.IsScript: false } winner
            && definition.Overrides.Contains(winner)
            && ofScripts.Exists(other => other.Name != own.Name && other.Stored.Texts().Any(text => text.Contains(value)))
        );
    }

    /// <param name="coming">A project that has been applied.</param>
    /// <param name="elsewhere">Its folder, if that is not the nearest.</param>
    private IEnumerable<string> Notices(ComingProject coming, string? elsewhere, Occasion occasion)
    {
        var name = coming.Project.Source.Label;
        foreach (var line in coming.Layer!.Missing?.ProjectLines(name, elsewhere) ?? [])
            yield return line;
        if (coming.Layer.LeftOut is [_, ..] leftOut)
            yield return SecretOmission.Line(name, leftOut);
        if (coming.Proposals.Find(NamesMissingEnvironment) is { } unmade)
            yield return $"{name} sets {unmade.Name} to {unmade.Change.After}, which does not exist. "
                + "Until you make it, the system's own programs run.";
        if (DirenvDifferences.FindCodeReadAsData(coming.Project) is { } code)
            yield return $"{code.Path} is read as plain values, so its commands and ~ stay text. "
                + $"To run it instead: ep project use --private --script --override {Quoting.Posix(code.Path)}";
        var overrides = occasion.SaveInto(coming.Project.Folder)?.OverridesIn(coming.Layer.Definition) ?? [];
        foreach (var winners in overrides.GroupBy(one => one.File.Path, one => one.Name))
            yield return $"{Path.GetFileName(winners.Key)} also sets {Wording.FewNames(winners)}, "
                + "and wins, as it applies later.";
        if (occasion is not Arrival && FindReplacedOverride(coming.Layer.Definition) is { Name: var variable } own)
            yield return $"{Path.GetFileName(own.File.Path)} sets its own {variable}, "
                + "which is also in other values that it gives. "
                + $"For those to follow yours, make it a default there, as in: {variable}=${{{variable}:-default}}";
    }

    /// <summary>Such as a venv that a teammate has yet to make.</summary>
    private bool NamesMissingEnvironment(Proposal proposal) =>
        proposal is { Change.After: ['/', ..] path, Patch.IsSecret: false }
        && variables.Heuristics.MarksActivation(proposal.Name)
        && !Files.Exists(path);
}
