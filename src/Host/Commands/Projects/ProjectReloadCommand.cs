using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class ProjectReloadCommand(Caller caller, Following following)
{
    [Command(Description = "Apply this folder's projects anew, and take out any others.")]
    [Usage("ep project reload")]
    public void Run()
    {
        caller.RequireHook();
        following.After(project: null, anew: true, transaction => transaction.State.Projects.Mentioned.Clear());
    }
}
