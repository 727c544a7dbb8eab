using Envprobe.Host.Evaluation;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// What the files of a project and of those around it declare, whether or not they apply in the caller's shell.
/// </summary>
internal sealed class ProjectDeclarations(Func<string, VariableType> typeOf)
{
    /// <summary>Of an outer project that is not allowed, only the secrets count. It could name any of the user's types.</summary>
    /// <param name="projects">The outermost first, and last the one that is meant.</param>
    public Declarations Of(List<Project> projects)
    {
        var declarations = Declarations.None;
        foreach (var project in projects)
        {
            var own = In(project, project.Parts);
            var isTrusted = project.State == ProjectState.Allowed || project.Folder == projects[^1].Folder;
            declarations = declarations.Plus(isTrusted ? own : own.OnlySecrets);
        }

        return declarations;
    }

    /// <summary>The secrets that any stage of some projects declares.</summary>
    public Declarations SecretsOfAllStages(List<Project> projects) =>
        new([.. projects.SelectMany(one => one.Stages.SelectMany(stage => In(one, stage.Parts).OnlySecrets.All))]);

    private Declarations In(Project project, List<SnapshotPart> parts)
    {
        try
        {
            var declaring = parts.FindAll(part => part.Json is { MayDeclare: true });
            return project.ReadDefinition(new DefinitionReader(typeOf), declaring).Declarations;
        }
        catch (FailureException)
        {
            // That is reported where the project itself is shown, written or applied.
            return Declarations.None;
        }
    }
}
