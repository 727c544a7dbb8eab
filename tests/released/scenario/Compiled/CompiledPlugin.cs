using Envprobe;

namespace Compiled;

public sealed class CompiledPlugin : IPlugin
{
    public void Register(Registrar registrar)
    {
        registrar.RegisterType<Upper>("upper");
        registrar.RegisterHeuristic("compiled", (name, environment) => name == "SHOUT" ? "upper" : null);
    }
}

public sealed class Upper : VariableType
{
    public override string? Validate(string value) => value.Any(char.IsLower) ? $"{Quoting.Posix(value)} is too quiet" : null;
}
