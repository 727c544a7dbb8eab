using Envprobe.Host.Evaluation;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// What the files of a project and of those around it declare, whether or not they apply in the caller's shell.
/// </summary>
internal sealed class ProjectDeclarations(ProjectFinder finder, Func<string, VariableType> typeOf)
{
    /// <summary>Of an outer project that is not allowed, only the secrets count. It could name any of the user's types.</summary>
    public Declarations At(Project project)
    {
        var outer = Path.GetDirectoryName(project.Folder) is { } parent && Files.Exists(parent) ? finder.Around(parent, []) : [];
        var declarations = Declarations.None;
        foreach (var one in outer)
            declarations = declarations.Plus(one.State == ProjectState.Allowed ? Of(one) : Of(one).OnlySecrets);
        return declarations.Plus(Of(project));
    }

    private Declarations Of(Project project)
    {
        try
        {
            var declaring = project.Parts.FindAll(part => part.Json is { MayDeclare: true });
            return project.ReadDefinition(new DefinitionReader(typeOf), declaring).Declarations;
        }
        catch (FailureException)
        {
            // That is reported where the project itself is shown, written or applied.
            return Declarations.None;
        }
    }
}
