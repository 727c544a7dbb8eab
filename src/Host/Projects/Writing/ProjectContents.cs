using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>What a project's files say already, for a command that is about to write to one.</summary>
/// <param name="stageKey">That of the stage that is written to, which applies in the project; null for the rest.</param>
internal sealed class ProjectContents(Project project, CurrentVariables variables, string? stageKey = null)
{
    private readonly List<SnapshotPart> parts = project.Parts.FindAll(part => part.Stage == stageKey);

    /// <summary>The variables of one of the project's own files.</summary>
    public List<VariablePatch> PatchesOf(ProjectFile file) =>
        project.OwnFiles.Contains(file) && project.JsonOf(file, stageKey) is { } json
            ? SnapshotJson.FileAt(project.FileOf(file)).Explain(() => json.Read(variables.TypeOf))
            : [];

    /// <summary>The variables that are assigned after one of the project's own files, each with the file that wins.</summary>
    /// <param name="journal">Tells what a script has given: those variables of the project's layer that no file has.</param>
    public Dictionary<string, string> Overridden(ProjectFile file, Journal? journal = null)
    {
        var later = parts.SkipWhile(part => part.Path != project.FileOf(file)).Skip(1).ToList();
        if (file == ProjectFile.Shared && project.JsonOf(file, stageKey) is null)
            later = parts.FindAll(part => stageKey is null || project.IsPrivate(part.Path));

        var files = new Dictionary<string, string>();
        if (later.FindLast(part => part.IsScript) is { } script && journal?.LayerOfProject(project.Folder) is { } layer)
        {
            var assigned = journal.EntriesOf(layer).Where(entry => entry.Patch?.Patch is Assignment);
            var ofFiles = StatementsOf(project.Parts).Select(statement => statement.Name);
            foreach (var name in assigned.Select(entry => entry.Change.Name).Except(ofFiles))
                files[name] = script.Path;
        }

        foreach (var statement in StatementsOf(later).Where(statement => !statement.BuildsOnPrevious))
            files[statement.Name] = statement.File.Path;
        return files;
    }

    /// <summary>The variables that the shared files leave to each user.</summary>
    public IEnumerable<string> AskedOfEachUser()
    {
        var shared = parts.FindAll(part => stageKey is null ? project.Foreign.Contains(part) : !project.IsPrivate(part.Path));
        return shared.SelectMany(part => DefinitionOf(part).AskedOfEachUser);
    }

    public List<string> VariablesOf(string file) =>
        [.. StatementsOf(parts.FindAll(part => part.Path == file)).Select(statement => statement.Name).Distinct()];

    private IEnumerable<Statement> StatementsOf(List<SnapshotPart> parts) =>
        parts.SelectMany(part => DefinitionOf(part).Statements);

    private Definition DefinitionOf(SnapshotPart part) =>
        project.WithoutStage().ReadDefinition(new DefinitionReader(variables.TypeOf), [part]);
}
