using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>
/// Says why a project does not apply, and what to type. Each is mentioned once, until it changes or the user leaves it.
/// </summary>
internal sealed class UnappliedProjects(Approvals approvals)
{
    /// <summary>A fault may quote a stranger's file.</summary>
    private const int LongestFault = 600;

    /// <param name="all">All the projects here, the outermost first.</param>
    /// <param name="state">Remembers what has been said.</param>
    public List<string> NewMentions(List<Project> all, ProjectMemory state)
    {
        var unapplied = all.FindAll(project =>
            project is { State: ProjectState.Pending } or { Fault: not null, State: not ProjectState.Denied }
        );
        var earlier = state.Mentioned.ToHashSet();
        state.Mentioned = unapplied.ConvertAll(project =>
            $"{project.Folder}\n{Shortened(project.Fault) ?? Project.HashOf(project.Foreign)}"
        );
        var fresh = unapplied.Where((_, index) => !earlier.Contains(state.Mentioned[index]));
        return
        [
            .. fresh.Select(project =>
                Mention(project, project.Folder == all[^1].Folder ? "" : " " + Quoting.Posix(project.Folder))
            ),
        ];
    }

    public static string? Shortened(string? fault)
    {
        if (fault is not { Length: > LongestFault })
            return fault;
        return fault[..(char.IsHighSurrogate(fault[LongestFault - 1]) ? LongestFault - 1 : LongestFault)] + "...";
    }

    private string Mention(Project project, string folder)
    {
        if (Shortened(project.Fault) is { } fault)
            return $"{project.Name} is not applied: {fault}.";

        var advice = $"See 'ep project show{folder}', then 'ep project allow{folder}'.";
        var pending = $"{project.Folder} is not allowed yet";
        if (project.ReplacedFolders is [var replaced, ..])
            return $"{pending}, as your private part was made for an earlier folder at {replaced}. {advice}";
        if (project.Foreign.Find(part => part.Risk is not null) is { } risky)
            return $"{pending}, and {NameOf(risky, project)} {risky.Risk}. {advice}";

        var check = new ApprovalCheck(project, approvals);
        if (approvals.HashesOf(project.Folder).Count == 0)
            return $"{pending}. {advice}";

        var changedFiles = check.Changed?.DistinctBy(part => part.Path).ToList();
        if (changedFiles is not [{ IsIncluded: true, IsPipe: false, IsStore: false } changed] || check.HasMoved(changed))
            return $"{project.Folder} has changed, and waits for your approval. {advice}";

        var file = NameOf(changed, project);
        return $"{file} has changed, so {project.Folder} waits for your approval. {advice} "
            + $"If only you edit that file: ep project allow --always {file}{folder}";
    }

    private static string NameOf(SnapshotPart part, Project project) =>
        Quoting.Posix(Path.GetRelativePath(project.Folder, part.Path));
}
