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

internal sealed class BooleanType : VariableType
{
    private static readonly string[] Words = ["true", "false", "1", "0", "yes", "no", "on", "off"];

    public override string Description => "true or false, 1 or 0, yes or no, on or off, in any case.";

    public override string? Validate(string value) =>
        value.Length == 0 || Array.IndexOf(Words, value.ToLowerInvariant()) >= 0
            ? null
            : "a boolean is true, false, 1, 0, yes, no, on or off";

    public override IEnumerable<string> Complete(string typed) => Words[..2];
}

internal sealed class IntegerType : VariableType
{
    public override string Description => "A whole number, kept as it was typed.";

    public static bool IsDigits(string text) => text.Length > 0 && Array.TrueForAll(text.ToCharArray(), char.IsAsciiDigit);

    public override string? Validate(string value)
    {
        var digits = value is ['+' or '-', ..] ? value[1..] : value;
        return value.Length == 0 || IsDigits(digits) ? null : "an integer has only digits, and perhaps a sign";
    }
}

internal sealed class PortType : VariableType
{
    public override string Description => "A port's number, from 0 to 65535.";

    // 0 asks the system for any free port.
    public static bool IsPort(string text) => IntegerType.IsDigits(text) && ushort.TryParse(text, out _);

    public override string? Validate(string value) =>
        value.Length == 0 || IsPort(value) ? null : "a port is a number from 0 to 65535";
}
