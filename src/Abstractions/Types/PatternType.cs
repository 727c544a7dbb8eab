using System.Text.RegularExpressions;

namespace Envprobe;

/// <summary>A type that takes the values which a regular expression matches as a whole.</summary>
/// <param name="pattern">A .NET regular expression. A malformed one throws an <see cref="ArgumentException"/>.</param>
/// <param name="description">What it matches, in words.</param>
public class PatternType(string pattern, string? description = null) : VariableType
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    // The pattern is first read alone, as the brackets around it could pair with stray ones of its own.
    private readonly Regex whole = new($@"\A(?:{new Regex(pattern)})\z", RegexOptions.CultureInvariant, Patience);

    /// <summary>The given description, or else the pattern.</summary>
    public override string Description => description ?? $"Text that matches {pattern}";

    /// <summary>Refuses a value that does not match, or takes more than a second to.</summary>
    public override string? Validate(string value)
    {
        try
        {
            return whole.IsMatch(value) ? null : $"the value does not match {pattern}";
        }
        catch (RegexMatchTimeoutException)
        {
            return $"the value takes too long to match against {pattern}";
        }
    }
}
