using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectSaveCommand(
    ProjectFinder finder,
    ProjectWriter writer,
    Following following,
    UnsavedChanges unsaved,
    BulkChange bulk,
    Terminal terminal
)
{
    [Command(Description = "Save the changes into this folder's project. Secrets go to its private part.")]
    [Usage("ep project save\nep project save --private DEBUG")]
    public void Run(
        [Option(Description = "Keep them with your settings, outside the folder.")] bool @private,
        [Option('q', Description = Flags.Quiet)] bool quiet,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        Effects.SettleBeforehand();
        var changes = unsaved.Now(only: variable);
        var project = finder.NearestOrNew();
        ProjectWriter.RequireAllowed(project);
        if (changes.Count == 0)
        {
            terminal.Tell("Nothing to save.");
            return;
        }
        new Review(terminal, new ReviewOptions(Quiet: quiet, Reveal: reveal)).OfSave(changes);
        terminal.Flush();

        var privateNames = project.PartAt(finder.PrivateFileOf(project.Folder))?.Json?.Names ?? [];
        var kept = changes.FindAll(change => @private || IsSecret(change) || WouldBeCovered(change, privateNames));
        project = Save(project, isPrivate: true, kept, quiet);
        project = Save(project, isPrivate: false, [.. changes.Except(kept)], quiet);
        if (project.State == ProjectState.Allowed)
            following.After(project, transaction => HandToProject(changes, transaction));
    }

    private static bool IsSecret(Proposal change) =>
        change.Change.After is { } value && (change.Variable.Type.IsSecret || UrlPasswords.Mask(value) != value);

    /// <summary>The private part applies last, so its value would hide a shared one.</summary>
    private static bool WouldBeCovered(Proposal change, IReadOnlyList<string> privateNames) =>
        change.Patch.Patch is Assignment && privateNames.Contains(change.Name);

    private Project Save(Project project, bool isPrivate, List<Proposal> changes, bool quiet)
    {
        if (changes.Count == 0)
            return project;
        var saved = writer.Merge(project, isPrivate, changes);
        var place = isPrivate ? "privately, outside the folder" : "in " + project.SharedFile;
        if (!quiet)
            terminal.Tell($"Saved {Wording.FewNames(changes.Select(change => change.Name))} {place}.");
        return saved;
    }

    /// <summary>The changes are taken back, for the project's layer to make them again.</summary>
    private void HandToProject(List<Proposal> changes, Transaction transaction)
    {
        foreach (var change in changes)
        {
            transaction.SetOrWarn(change.Name, transaction.BaselineOf(change.Name), terminal);
            bulk.StackOf(transaction).ForgetUnsaved(change.Name);
        }
        // Its files may say what they did before, where the user has saved the same again.
        var folder = finder.NearestOrNew().Folder;
        bulk.StackOf(transaction).Outdate(layer => layer.Source.IsProject && layer.Source.Path == folder);
    }
}
