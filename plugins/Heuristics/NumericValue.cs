namespace Envprobe.Heuristics;

internal sealed class NumericValue : Heuristic
{
    public override int Priority => HeuristicPriority.Value;

    public override string Description => "its present value is a number";

    public override bool IsGuess => true;

    // 0 may become 0,1, and 3.10 may become 3.10.2.
    public override bool? IsSlip(Change change) => false;

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) =>
        environment.TryGetValue(name, out var value) && IsPlainDecimal(value) ? "numeric" : null;

    // Stricter than the type: "1e5" may be a commit hash.
    public static bool IsPlainDecimal(string value)
    {
        var parts = (value.StartsWith('-') ? value[1..] : value).Split('.', 3);
        return parts.Length <= 2 && Array.TrueForAll(parts, IsDigits);
    }

    private static bool IsDigits(string text)
    {
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
                return false;
        }
        return text.Length > 0;
    }
}
