namespace Envprobe.Host.Variables;

/// <summary>The type of a value that is handled whole and never refused, whatever its variable's kind says.</summary>
internal sealed class PlainText(bool isSecret) : VariableType
{
    public override bool IsSecret => isSecret;
}
