using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class CatchUpCommand(Caller caller)
{
    /// <summary>Every command starts by catching up, so all that is left is to insist on a hooked shell.</summary>
    [Command(Description = "Apply what a pipeline or subshell has changed. The hook calls this at the prompt.")]
    [Usage("epc catch-up")]
    public void Run() => caller.RequireHook();
}
