using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class ConsumeCommand(Caller caller, Terminal terminal)
{
    [Command(Description = "Print, as shell code, the changes that are still pending, and clear them.")]
    [Usage("epc consume --detach")]
    public void Run([Option('d', Description = "Also unhook this shell and remove its files.")] bool detach) =>
        terminal.Write(caller.Session.Consume(detach));
}
