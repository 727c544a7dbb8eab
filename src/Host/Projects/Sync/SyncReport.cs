using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Puts into lines what has come and gone in a shell, and what the projects that have come still lack.</summary>
/// <param name="projects">Those here, the outermost first.</param>
/// <param name="finder">Has found them.</param>
/// <param name="variables">Gives the traits.</param>
internal sealed class SyncReport(List<Project> projects, ProjectFinder finder, CurrentVariables variables)
{
    public static string? Summary(List<Layer> gone, List<Layer> come, Journal journal)
    {
        var notReloaded = gone.Where(old => !come.Exists(layer => layer.Source.Path == old.Source.Path));
        var left = notReloaded.Select(old => "left " + old.Name);
        var entered = come.Select(layer =>
        {
            var verb = gone.Exists(old => old.Source.Path == layer.Source.Path) ? "reloaded" : "entered";
            var names = Wording.FewNames(journal.VariablesOf(layer));
            return names.Length == 0 ? $"{verb} {layer.Source.Label}" : $"{verb} {layer.Source.Label} ({names})";
        });
        return gone.Count + come.Count == 0 ? null : "envprobe: " + string.Join("; ", left.Reverse().Concat(entered));
    }

    /// <param name="evaluated">The projects that have been applied.</param>
    /// <param name="foundEarlier">The folders of those that the shell was in before.</param>
    public IEnumerable<string> Notices(List<ProjectChanges> evaluated, List<string> foundEarlier)
    {
        var moved = new MovedProjects(finder);
        foreach (var project in projects)
        {
            var elsewhere = project.Folder == projects[^1].Folder ? null : project.Folder;
            var resolved = evaluated.Find(one => one.Project.Folder == project.Folder)?.Resolved;
            var isNew = project.State is ProjectState.Allowed or ProjectState.Pending && !foundEarlier.Contains(project.Folder);
            if (project.EndOfStage is { } end)
                yield return end;
            if (isNew && moved.OldFolderOf(project) is { } old)
                yield return $"{project.Name} seems to have been moved. "
                    + $"To bring its private part along: ep project adopt {Quoting.Posix(old)}";
            if (resolved?.Lack is { } lack)
                yield return lack.ProjectLine(project.Name, elsewhere);
            if (resolved?.Proposals.Find(NamesMissingEnvironment) is { } unmade)
                yield return $"{project.Name} sets {unmade.Name} to {unmade.Change.After}, which does not exist. "
                    + "Until you make it, the system's own programs run.";
            if (resolved is not null && DirenvDifferences.FindCodeReadAsData(project) is { } code)
                yield return $"{code.Path} is read as plain values, so its commands and ~ stay text. "
                    + $"To run it instead: ep project use --private --script --override {Quoting.Posix(code.Path)}";
        }
    }

    public IEnumerable<string> Denials() =>
        projects
            .Where(project => project.State == ProjectState.Denied)
            .Select(project => $"{project.Name} is denied. To allow it: ep project allow {Quoting.Posix(project.Folder)}");

    /// <summary>Such as a venv that a teammate has yet to make.</summary>
    private bool NamesMissingEnvironment(Proposal proposal) =>
        proposal is { Change.After: ['/', ..] path, Patch.IsSecret: false }
        && variables.Heuristics.MarksActivation(proposal.Name)
        && !Files.Exists(path);
}
