using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Why a folder's projects are planned. On each occasion, those that are new or have changed are applied.</summary>
internal abstract record Occasion
{
    /// <summary>Whether a project is applied again though it has not changed, and even if the user has unloaded it.</summary>
    public virtual bool Renews(string? folder) => false;

    /// <summary>Whether a layer goes, although the folder would let it stay.</summary>
    public virtual bool TakesOut(Layer layer) => !layer.IsOn && layer.Source.IsProject && Renews(layer.Source.Path);

    /// <returns>Null unless this is a save into the project of that folder.</returns>
    public ProjectSaved? SaveInto(string? folder) =>
        this is ProjectSaved save && save.Change.After.Folder == folder ? save : null;
}

/// <summary>The shell is in another folder, or a watched file has changed.</summary>
/// <param name="IsInPassing">Whether some command has noticed that, and not the hook.</param>
internal sealed record Arrival(bool IsInPassing) : Occasion;

/// <summary>The user has chosen another stage, or none.</summary>
/// <param name="Folders">Those of the projects that it applies in; with none, that of the nearest.</param>
/// <param name="OfEarlierStage">The variables that the stage before it set or required.</param>
internal sealed record StageSwitched(List<string> Folders, List<string> OfEarlierStage) : Occasion
{
    public override bool Renews(string? folder) => folder is not null && Folders.Contains(folder);
}

/// <summary>A command has changed a project or an approval.</summary>
/// <param name="Folder">That project's; null if none has to be applied again.</param>
/// <param name="TakenOver">The layers whose changes the project now gives itself.</param>
internal sealed record ProjectEdited(string? Folder, List<LayerSource> TakenOver) : Occasion
{
    public override bool Renews(string? folder) => folder == Folder;

    public override bool TakesOut(Layer layer) => base.TakesOut(layer) || TakenOver.Contains(layer.Source);
}

/// <summary>The shell's changes have been written to a project. Its layer takes them over, in their places.</summary>
/// <param name="Change">The project before and after, with the shell's stage.</param>
/// <param name="TakenOut">The variables that a file has no more to say of. They get what the other files give.</param>
internal sealed record ProjectSaved(ProjectChange Change, List<Proposal> Saved, List<string> TakenOut) : Occasion
{
    public Layer LayerIn(Journal journal) =>
        journal.LayerForSave(Change.Before.Parts.Count == 0 ? null : Change.Before.Source, Change.After.Source);

    /// <summary>The assignments that win over what was saved: those of an overriding file or script.</summary>
    public IEnumerable<Statement> OverridesIn(Definition definition) =>
        Saved
            .Select(change => change.Name)
            .Except(TakenOut)
            .Where(definition.Has)
            .Select(definition.LastStatementOf)
            .Where(last => !last.BuildsOnPrevious && last.File.Path != Change.After.SharedFile)
            .Where(last => !Change.After.IsPrivate(last.File.Path));
}

/// <summary>All projects are taken out, and put on top again, over the user's edits.</summary>
/// <param name="IsForced">Whether nothing that is kept of a script or a store will do.</param>
internal sealed record FreshStart(bool IsForced) : Occasion
{
    public override bool Renews(string? folder) => true;

    public override bool TakesOut(Layer layer) => layer.Source.IsProject;
}
