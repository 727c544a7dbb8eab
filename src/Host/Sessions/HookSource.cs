using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;

namespace Envprobe.Host.Sessions;

/// <summary>The code that hooks a shell to this installation, and the advice on getting it.</summary>
internal sealed class HookSource(PluginHost plugins, CommandWords commands, IReadOnlyDictionary<string, string> environment)
{
    public string Code(string kind) => plugins.RequireShell(kind).Hook(ContextFor(kind));

    public FailureException NotHooked()
    {
        var loginShell = Path.GetFileName(environment.GetValueOrDefault("SHELL", ""));
        var kind = plugins.ShellKinds.Contains(loginShell) ? loginShell : plugins.DefaultShell;
        var line = plugins.RequireShell(kind).StartupLine(ContextFor(kind));
        return new FailureException("this command needs a hooked shell", "Add this to your rc file: " + line);
    }

    private HookContext ContextFor(string kind) =>
        new(kind, ProgramSearch.Self(environment), placeholder => HookWords.Of(placeholder) ?? commands.Of(placeholder));
}
