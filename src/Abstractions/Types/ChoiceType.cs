namespace Envprobe;

/// <summary>A type that takes one of some values, and offers those at Tab.</summary>
/// <param name="choices">The values. Their case counts.</param>
public class ChoiceType(params string[] choices) : VariableType
{
    private readonly string[] choices = choices.Length > 0 ? [.. choices] : throw new ArgumentException("there must be a choice");

    /// <summary>Names the choices.</summary>
    public override string Description => $"One of {string.Join(", ", choices)}.";

    /// <summary>Refuses any value but the choices.</summary>
    public override string? Validate(string value) =>
        choices.Contains(value) ? null : $"'{value}' is not one of {string.Join(", ", choices)}";

    /// <summary>Offers the choices.</summary>
    public override IEnumerable<string> Complete(string typed) => choices;
}
