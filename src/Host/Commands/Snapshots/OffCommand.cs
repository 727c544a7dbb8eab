using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;

namespace Envprobe.Host.Commands;

internal sealed class OffCommand(Caller caller, Terminal terminal)
{
    [Command(Description = "Switch Envprobe off in this shell. Projects and snapshots go, and your unsaved changes stay.")]
    [Usage("ep off")]
    public void Run()
    {
        using var transaction = caller.Session.Begin(command: null);
        var journal = transaction.Journal;
        journal.Unload(journal.Layers.FindAll(layer => layer.Source.MovesBaseline));
        // What a file or script has done is unsaved, and stays with no layer to name it.
        foreach (var history in journal.Histories.Values)
            history.Entries.FindAll(entry => entry.Applies).ForEach(entry => entry.MadeBy = null);
        transaction.SetStage(null);
        transaction.State.Log.Detached = true;
        transaction.Commit();
        terminal.Tell("Envprobe is off in this shell. New shells have it until you take its line out of your rc file.");
    }
}
