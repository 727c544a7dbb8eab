using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUseCommand(ProjectFinder finder, ProjectWriter writer, Following following)
{
    [Command(Description = "Include one of your snapshots, privately, or a file such as .env.")]
    [Usage("ep project use jdk/21\nep project use --optional .env")]
    public void Run(
        [Argument(Description = "A snapshot's name, or a file."), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = "Include a file for you alone.")] bool @private,
        [Option(Description = "It may be missing.")] bool optional
    )
    {
        Effects.SettleBeforehand();
        var project = finder.NearestOrNew();
        ProjectWriter.RequireAllowed(project);
        var include = new Include(finder.TargetOf(snapshot), optional);
        writer.Check(project, include);
        following.After(writer.Edit(project, isPrivate: @private || !include.IsFile, json => json.Add(include)));
    }
}
