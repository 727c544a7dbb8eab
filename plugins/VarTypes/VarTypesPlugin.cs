namespace Envprobe.VarTypes;

/// <summary>The bundled variable types.</summary>
public sealed class VarTypesPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Registrar registrar)
    {
        registrar.Types.Register("string", new StringType());
        registrar.Types.Register("numeric", new NumericType());
        registrar.Types.Register("path", new PathType());
        registrar.Types.Register("colon_separated", new SeparatedType(':', "colons"));
        registrar.Types.Register("semi_separated", new SeparatedType(';', "semicolons"));
        registrar.Types.Register("comma_separated", new SeparatedType(',', "commas"));
        registrar.Types.Register("space_separated", new SpaceSeparatedType());
        registrar.Types.Register("colon_terminated", new ColonTerminatedType());
        registrar.Types.Register("secret", new SecretType());
        registrar.Types.Register("boolean", new BooleanType());
        registrar.Types.Register("integer", new IntegerType());
        registrar.Types.Register("port", new PortType());
        registrar.Types.Register("url", new UrlType());
    }
}
