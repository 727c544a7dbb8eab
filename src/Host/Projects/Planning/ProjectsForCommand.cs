using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Projects;

/// <summary>Plans a folder's projects as a command gets them: all allowed, and on top of whatever the caller has.</summary>
internal sealed class ProjectsForCommand(Caller caller, ProjectFinder finder, ProjectPlanner planner)
{
    /// <param name="folder">As the user has named it; null for the working folder.</param>
    /// <param name="journal">A copy of the caller's. It loses the caller's projects, and gets these.</param>
    public ProjectPlan Plan(string? folder, Journal journal)
    {
        var found = finder.Around(folder, caller.Stages());

        // As in a shell, a denied project keeps no other out. But a folder that gives nothing at all is not what was meant.
        if (found.Exists(project => project.State != ProjectState.Denied))
            found.RemoveAll(project => project.State == ProjectState.Denied);
        if (found.Find(project => project.EndOfStage is not null) is { } unswitched)
            throw new FailureException(unswitched.EndOfStage!);
        found.ForEach(project => project.RequireAllowed(caller.IsHooked ? "ep" : "envprobe"));
        return planner.Plan(found, journal, new FreshStart(ForcesScripts: false));
    }
}
