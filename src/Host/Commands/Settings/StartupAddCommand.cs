using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.HookProtocol;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Commands;

internal sealed class StartupAddCommand(Caller caller, SnapshotReader reader, StartupList startup)
{
    [Command(Description = "Have every new shell load these snapshots.")]
    [Usage("epc startup add clang")]
    public void Run([Argument(Description = Flags.Snapshot), Suggest(Suggestion.Snapshots)] string[] snapshot)
    {
        var added = Array.ConvertAll(snapshot, name => reader.Read(name).Source.Path ?? name);
        startup.Edit(entries => entries.Concat(added));
        if (caller.IsHooked)
            caller.Session.WarnIfHookIsBelow(HookCall.StartupLevel, "does not load start-up snapshots");
    }
}
