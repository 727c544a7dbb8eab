using Envprobe.Host.Evaluation;
using Envprobe.Host.Scripts;

namespace Envprobe.Host.Projects;

/// <summary>Decides whether the scripts of a named file may run. Naming a file has never meant running it.</summary>
internal sealed class ScriptPermits(TypedPaths paths, ProjectReader reader)
{
    /// <param name="isAsked">Whether the user has given <c>--run</c>.</param>
    /// <returns>Null unless they have, or these are the very bytes of an allowed project.</returns>
    public ScriptPermit? For(Definition definition, bool isAsked)
    {
        if (isAsked)
            return ScriptPermit.ForOneFile;
        if (definition.Scripts.Count == 0 || Path.GetFileName(definition.Source.Path) != Project.FileName)
            return null;

        var project = reader.Read(paths.FolderOf(definition.Source.Path));
        var unknown = definition.Parts.Select(part => part.Digest).Except(project.Parts.Select(part => part.Digest));
        return project.State == ProjectState.Allowed && !unknown.Any() ? ScriptPermit.ForOneFile : null;
    }
}
