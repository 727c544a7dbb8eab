using Envprobe.Host.HookProtocol;
using Envprobe.Host.Layers;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

/// <summary>Says what keeps a project out of the calling shell, and what to type.</summary>
internal sealed class WhyNotApplied(
    Caller caller,
    ProjectFinder finder,
    Staging staging,
    ProjectSettings settings,
    HookSource hooks
)
{
    private const string Reload = "To apply it: ep project reload";

    /// <param name="project">One whose files can be read.</param>
    /// <param name="named">What names it in a command: a blank and its folder, or nothing.</param>
    /// <returns>Empty if it applies.</returns>
    public List<string> Reasons(Project project, string named)
    {
        if (project.State == ProjectState.Gone)
            return [$"The folder is gone. If you have moved it, run there: ep project adopt {Quoting.Posix(project.Folder)}"];

        var ofProject = project.State == ProjectState.Allowed ? InShell(project) : Unapproved(project, named);
        string?[] reasons = [OfHook(project), ofProject];
        return [.. reasons.OfType<string>()];
    }

    /// <summary>
    /// A line for each project here that does not apply. With no hook, no layers and no project there is nothing to tell of at
    /// all, and this fails.
    /// </summary>
    public List<string> OfProjectsHere()
    {
        var projects = staging.At(folder: null, caller.ReadStage()).Projects;
        if (projects.Count == 0 && caller.Journal.Layers.Count == 0)
            caller.RequireHook();

        var lines = new List<string>();
        foreach (var project in projects)
        {
            var reason = project.Fault is { } fault && project.State != ProjectState.Denied
                ? NotApplied(UnappliedProjects.Shortened(fault) + ".")
                : Reasons(project, project == projects[^1] ? "" : " " + Quoting.Posix(project.Folder)).LastOrDefault();
            if (reason is not null)
                lines.Add($"{project.Name}: {reason}");
        }

        return lines;
    }

    private static string NotApplied(string reason) => "It is not applied, as " + reason;

    private string Unapproved(Project project, string named)
    {
        var reason = "you have not allowed it yet";
        if (project.State == ProjectState.Denied)
            reason = "you have denied it";
        else if (project.ReplacedFolders.Count > 0)
            reason = "your private part was made for an earlier folder at this path";
        else if (settings.Approvals.LastReviewOf(project.Folder) is not null)
            reason = "it has changed since you allowed it";
        return NotApplied($"{reason}. To allow it: ep project allow{named}");
    }

    private string? OfHook(Project project)
    {
        if (!caller.IsHooked && caller.Journal.LayerOfProject(project.Folder) is { } inherited)
            return inherited.Source.Version == project.Source.Version ? null : "This process has an older version of it.";
        if (!caller.IsHooked)
            return NotApplied($"this shell has no hook. Use 'envprobe exec', or add this to your rc file: {hooks.StartupLine()}");

        var call = caller.Session.Call;
        return call.Level >= HookCall.ProjectLevel
            ? null
            : $"This shell's hook is too old to follow projects. Save it again: {call.CommandToSaveHook}";
    }

    private string? InShell(Project project)
    {
        if (!caller.IsHooked)
            return null;
        if (!finder.FoldersAround(word: null).Contains(project.Folder))
            return NotApplied($"you are outside its folder. To enter: cd {Quoting.Posix(project.Folder)}");

        var layer = caller.Journal.LayerOfProject(project.Folder);
        if (layer is { IsOn: false })
            return NotApplied($"you have unloaded it. {Reload}");
        if (layer is not null)
            return layer.Source.Version == project.Source.Version ? null : $"This shell has an older version of it. {Reload}";

        return caller.Session.EarlierState.Projects.Failures.TryGetValue(project.Folder, out var failure)
            ? NotApplied($"it has failed: {UnappliedProjects.Shortened(failure.Cause)}.")
            : NotApplied($"the hook has not run at a prompt since you came here. {Reload}");
    }
}
