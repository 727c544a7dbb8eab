namespace Envprobe.Host.Variables;

internal static class VariableName
{
    /// <summary>Whether every shell can hold the name, and can take it unquoted.</summary>
    public static bool IsPortable(string name)
    {
        foreach (var character in name)
        {
            if (!char.IsAsciiLetterOrDigit(character) && character != '_')
                return false;
        }
        return name.Length > 0 && !char.IsAsciiDigit(name[0]);
    }

    /// <summary>Reads <c>NAME=value</c>; null for any other word.</summary>
    public static Change? SplitAssignment(string word) =>
        word.Split('=', 2) is [var name, var value] && IsPortable(name) ? new Change(name, null, value) : null;

    public static string Refusal(string name) => $"'{name}' is not a valid name: use letters, digits and '_', and no digit first";
}
