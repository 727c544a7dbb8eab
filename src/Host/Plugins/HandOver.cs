using Envprobe.Host.Cli;

namespace Envprobe.Host.Plugins;

/// <summary>
/// Decides when the native program gives a command to the managed one, which starts it anew. A restartable command goes over
/// only once it turns out to need a user's plugin. Any other goes over at its start, if it could come to need one.
/// </summary>
/// <param name="shellKind">That of the calling shell, if it is hooked.</param>
internal sealed class HandOver(IAssemblyLoader loader, Func<UserPlugins> plugins, string? shellKind)
{
    /// <param name="repairsFirst">Whether the shell's files have to be written before the command itself.</param>
    public void DecideFor(CommandLine line, bool repairsFirst)
    {
        if (!loader.LoadsPlugins && (repairsFirst || !line.IsRestartable))
            NowIfPluginsMayBeNeeded();
    }

    /// <summary>
    /// Also for a secret store, which may ask the user. No trait of a command can tell whether a snapshot refers to one.
    /// </summary>
    public void NowIfPluginsMayBeNeeded()
    {
        if (!loader.LoadsPlugins && plugins().MayBeNeeded(shellKind))
            loader.RequireRuntime();
    }
}
