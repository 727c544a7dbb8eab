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

    /// <summary>Fails unless the user agrees, or has done so for the stage that they are on.</summary>
    /// <param name="projects">Those that it is about to apply in.</param>
    /// <param name="isGiven">Whether the user has said <c>--yes</c>.</param>
    /// <returns>The stage, which now says whether it is confirmed.</returns>
    public Stage Require(Stage stage, List<Project> projects, bool isGiven)
    {
        bool IncludesIt(StageParts declared) => declared.Parts.Exists(part => part.Path == stage.Target);
        bool Asks(Project project) =>
            project.State == ProjectState.Allowed
            && project.Stages.Exists(one => (one.Key == stage.Key || IncludesIt(one)) && one.Json.AsksToConfirm());
        if (projects.SelectMany(project => project.Stages).FirstOrDefault(IncludesIt) is { Key: var whole })
            terminal.Warn($"{stage.Name} is only one part of the stage {whole}. For all of that, give the name {whole}.");

        if (isGiven || confirmed.Contains(stage) || caller.ReadStage() == stage)
            return stage;
        if (projects.Find(Asks) is not { } asking)
            return stage with { IsUnconfirmed = stage.IsDeclared };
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
        return stage;
    }
}
