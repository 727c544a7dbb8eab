namespace Envprobe.Heuristics;

internal sealed class WellKnownNames : Heuristic
{
    public override int Priority => HeuristicPriority.WellKnown;

    public override string Description => "it is a well-known list";

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) =>
        name switch
        {
            "PATH"
            or "GOPATH"
            or "LD_LIBRARY_PATH"
            or "LD_PRELOAD"
            or "MANPATH"
            or "INFOPATH"
            or "PERL5LIB"
            or "PERLLIB"
            or "PYTHONPATH"
            or "CDPATH"
            or "CPATH"
            or "CLASSPATH"
            or "XDG_DATA_DIRS"
            or "XDG_CONFIG_DIRS" => "path",
            "LS_COLORS" => "colon_terminated",
            _ => null,
        };

    public override VariableTraits? GetTraits(string name) => ListHabits.TraitsOf(name) ?? Ownership.TraitsOf(name);
}
