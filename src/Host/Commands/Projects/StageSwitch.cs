using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

/// <summary>What <c>stage</c> and <c>project switch</c> have in common.</summary>
internal sealed class StageSwitch(
    Caller caller,
    ProjectFinder finder,
    StageNames names,
    Staging staging,
    StageConfirmation confirmation,
    ProjectSync sync
)
{
    /// <param name="word">Null to end the stage.</param>
    /// <param name="triesFileFirst">Whether a file or snapshot of that very name goes before <c>.env.NAME</c>.</param>
    /// <param name="isConfirmed">Whether the user has said <c>--yes</c>.</param>
    public void To(string? word, bool triesFileFirst, bool isConfirmed)
    {
        if (!caller.IsHooked)
            throw new FailureException(
                "a switch needs a hooked shell",
                "In a script or in CI, name the stage for the command: envprobe exec --stage NAME -- COMMAND"
            );

        var projects = finder.Around(word: null);
        if (projects.Count == 0)
            finder.Nearest(word: null);
        var stage = word is null ? null : triesFileFirst ? names.RequireFileFirst(word, projects) : names.Require(word, projects);
        if (stage is not null)
            stage = confirmation.Require(stage, projects, isConfirmed);
        sync.Switch(staging.Apply(projects, stage));
    }
}
