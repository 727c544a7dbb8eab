namespace Envprobe.Shells;

/// <summary>The bundled shells.</summary>
public sealed class ShellsPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Registrar registrar)
    {
        // The first is the one that `ep source` runs, unless it is told another.
        registrar.Shells.Register("bash", new Bash());
        registrar.Shells.Register("zsh", new Zsh());
        registrar.Shells.Register("fish", new Fish());
        registrar.Shells.Register("sh", new Sh());
        registrar.Shells.Register("pwsh", new PowerShell());
        registrar.Shells.Register("nu", new Nushell());
    }
}
