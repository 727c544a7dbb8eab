using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>Of the snapshots of one family that a folder's projects include, only the last applies.</summary>
internal static class ProjectFamilies
{
    /// <param name="projects">The outermost first, each with its stage.</param>
    public static List<Project> WithOneOfEach(List<Project> projects)
    {
        var members = new List<SnapshotPart>();
        foreach (var project in projects.FindAll(project => project.State == ProjectState.Allowed))
            members.AddRange(project.Parts.FindAll(part => part is { IsIncluded: true, Family: not null }));
        if (members.Count < 2)
            return projects;

        // A snapshot may build on another of its family, by including that.
        bool IsReplaced(SnapshotPart part)
        {
            var last = members.FindLast(other => other.Family == part.Family)!;
            return last.Path != part.Path && !last.Members.Contains(part) && !part.Members.Contains(last);
        }

        var going = members.FindAll(IsReplaced).SelectMany(part => part.Members).ToHashSet();
        return projects.ConvertAll(project => project with { Parts = project.Parts.FindAll(part => !going.Contains(part)) });
    }
}
