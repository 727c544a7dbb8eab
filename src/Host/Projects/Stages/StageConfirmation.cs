using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>Asks before a stage with <c>"confirm": true</c> is used. That comes before any of its scripts and stores.</summary>
internal sealed class StageConfirmation(Caller caller, HandOver handOver, Terminal terminal)
{
    private readonly List<Stage> confirmed = [];

    /// <summary>Fails unless the user agrees, or is on that stage already.</summary>
    /// <param name="projects">Those that it is about to apply in.</param>
    /// <param name="isGiven">Whether the user has said <c>--yes</c>.</param>
    public void Require(Stage stage, List<Project> projects, bool isGiven)
    {
        bool Asks(Project project) => project.Stages.Exists(one => one.Key == stage.Key && one.Json.AsksToConfirm());
        if (isGiven || projects.Find(Asks) is not { } asking || confirmed.Contains(stage) || caller.ReadStage() == stage)
            return;
        if (!TerminalInput.IsThere)
            throw new FailureException(
                $"the stage {stage.Name} of {asking.Name} has to be confirmed, and there is no terminal to ask on",
                "Add --yes."
            );

        handOver.NowIfPluginsMayBeNeeded();
        terminal.Flush();
        var answer = TerminalInput.ReadShown(Terminal.Escape($"Use the stage {stage.Name} of {asking.Name}? [y/N] "));
        if (answer.Trim().ToLowerInvariant() is not ("y" or "yes"))
            throw new FailureException($"the stage {stage.Name} was not confirmed, and nothing was done");
        confirmed.Add(stage);
    }
}
