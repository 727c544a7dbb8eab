using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class ProjectReloadCommand(Caller caller, Following following, BulkChange bulk)
{
    [Command(Description = "Apply this folder's projects anew, and take out any others.")]
    [Usage("ep project reload")]
    public void Run()
    {
        caller.RequireHook();
        following.After(project: null, transaction =>
        {
            transaction.State.Projects.Unloaded.Clear();
            transaction.State.Projects.Mentioned.Clear();
            bulk.StackOf(transaction).Outdate(layer => layer.Source.IsProject);
        });
    }
}
