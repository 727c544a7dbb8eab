namespace Envprobe.Heuristics;

/// <summary>The bundled heuristics.</summary>
public sealed class HeuristicsPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Registrar registrar)
    {
        registrar.RegisterHeuristic("reserved", new ReservedNames());
        registrar.RegisterHeuristic("catalogue", new Catalogue());
        registrar.RegisterHeuristic("well_known", new WellKnownNames());
        registrar.RegisterHeuristic("path_name", new NameEnding("path", "PATH"));
        registrar.RegisterHeuristic("secret_name", new SecretNames());
        registrar.RegisterHeuristic("numeric_name", new NumericNames());
        registrar.RegisterHeuristic("numeric_value", new NumericValue());
        registrar.RegisterHeuristic("secret_value", new SecretValue());
        registrar.RegisterHeuristic("default", new Fallback());
    }
}
