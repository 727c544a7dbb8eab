namespace Envprobe.Shells;

/// <summary>The bundled shells.</summary>
public sealed class ShellsPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Registrar registrar)
    {
        // The first is the one that `ep source` runs, unless it is told another.
        registrar.RegisterShell<Bash>("bash");
        registrar.RegisterShell<Zsh>("zsh");
        registrar.RegisterShell<Fish>("fish");
        registrar.RegisterShell<Sh>("sh");
        registrar.RegisterShell<PowerShell>("pwsh");
        registrar.RegisterShell<Nushell>("nu");
    }
}
