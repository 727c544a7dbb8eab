using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>What <c>project set</c> is asked to do, apart from the values.</summary>
/// <param name="File">The one that the user has chosen. It gets the declarations.</param>
internal sealed record SetRequest(WriteTarget Target, List<string> Names, ProjectFile File, bool IsForced)
{
    public required List<Declaration> Declarations { get; init; }

    /// <summary>Whether the user has named the stage. Otherwise a declaration is for all stages.</summary>
    public required bool NamesStage { get; init; }

    /// <summary>Whether that stage is to ask before it is used.</summary>
    public required bool Confirms { get; init; }

    public string Folder => Target.Project.Folder;

    /// <summary>Writes all but the values.</summary>
    public void Declare(ProjectDraft draft)
    {
        foreach (var declaration in Declarations)
        {
            // An empty one turns the text into a "default", and so belongs with that.
            var isWithValue = NamesStage || declaration.ToJson().Names.Count == 0;
            draft.Edit(File, isWithValue ? Target.StageKeyOf(declaration.Name) : null).Declare([declaration]);
        }

        if (Confirms)
            draft.Edit(File, Target.Stage!.Key).SetFlag(StageJson.ConfirmKey);
    }
}
