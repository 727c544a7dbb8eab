using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SetCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Set a variable.")]
    [Usage("ep CC=clang\nep set CFLAGS -O2", Dashes.MayBeValues, Shortcuts = "ep NAME=VALUE, or ep !NAME VALUE")]
    public void Run(
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name,
        [Argument(Description = "Its new value, stored as typed."), Suggest(Suggestion.Files)] string value,
        [Option(Description = "Set it even if the value does not fit its type.")] bool force
    )
    {
        using var transaction = caller.Session.Begin();
        var variable = variables.Require(name);
        var present = transaction.Environment.GetValueOrDefault(name);
        transaction.Set(name, value);
        if (!force)
            variable.CheckTyped(present, value);
        transaction.Commit("set " + name);
        Cautions.RemarkOnUnexpandedHome(value, terminal);
    }
}
