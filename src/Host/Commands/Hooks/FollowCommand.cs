using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Projects;

namespace Envprobe.Host.Commands;

internal sealed class FollowCommand(ProjectSync sync)
{
    [Command(Description = "Apply this folder's projects. The hook calls this when they may have changed.")]
    [Usage("epc follow")]
    public void Run() => sync.SyncAtPrompt();
}
