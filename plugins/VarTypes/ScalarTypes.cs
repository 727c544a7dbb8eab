namespace Envprobe.VarTypes;

internal sealed class StringType : VariableType
{
    public override string Description => "Any text.";
}

internal sealed class SecretType : VariableType
{
    public override string Description => "Any text, masked in diffs and messages.";

    public override bool IsSecret => true;
}

internal sealed class NumericType : VariableType
{
    public override string Description => "A decimal number, kept as it was typed.";

    public override string? Validate(string value)
    {
        // Empty is how many programs are told to use their default, and `ep A=` must work for every type.
        if (value.Length == 0 || IsNumber(value))
            return null;
        return "could not convert string to number";
    }

    private static bool IsNumber(string value)
    {
        var exponent = value.AsSpan().IndexOfAny('e', 'E');
        if (exponent < 0)
            return IsDecimal(value, mayHavePoint: true);
        return IsDecimal(value[..exponent], mayHavePoint: true) && IsDecimal(value[(exponent + 1)..], mayHavePoint: false);
    }

    private static bool IsDecimal(string text, bool mayHavePoint)
    {
        var digits = 0;
        var hasSign = text.StartsWith('+') || text.StartsWith('-');
        foreach (var character in hasSign ? text[1..] : text)
        {
            if (char.IsAsciiDigit(character))
                digits++;
            else if (character == '.' && mayHavePoint)
                mayHavePoint = false;
            else
                return false;
        }
        return digits > 0;
    }
}
