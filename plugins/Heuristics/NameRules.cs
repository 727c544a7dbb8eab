namespace Envprobe.Heuristics;

internal sealed class ReservedNames : Heuristic
{
    public override int Priority => HeuristicPriority.Reserved;

    public override string Description => "_ and Envprobe's own names are reserved";

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment)
    {
        var isOurs =
            name.StartsWith("ENVPROBE_", StringComparison.Ordinal) || name.StartsWith("__envprobe", StringComparison.Ordinal);
        return isOurs || name == "_" ? Unmanaged : null;
    }
}

/// <summary>Guesses from a name's last word.</summary>
internal class NameEnding(string kind, params string[] endings) : Heuristic
{
    public override int Priority => HeuristicPriority.NamePattern;

    public override bool IsGuess => true;

    public override string Description =>
        "the name matches " + string.Join(", ", Array.ConvertAll(endings, ending => $"{ending}, *_{ending}"));

    public override bool? IsSlip(Change change) => false;

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment)
    {
        var lastWord = name[(name.LastIndexOf('_') + 1)..];
        return Array.IndexOf(endings, lastWord) >= 0 ? kind : null;
    }
}

internal sealed class NumericNames() : NameEnding("numeric", "PID", "PORT")
{
    /// <summary>
    /// A device, a file or an address, such as COM3 or :8080, is another meaning of the name. A plain word is a slip, unless
    /// the variable already holds something that is no number.
    /// </summary>
    public override bool? IsSlip(Change change)
    {
        var holdsOtherText = !string.IsNullOrEmpty(change.Before) && !NumericValue.IsPlainDecimal(change.Before);
        return !holdsOtherText && change.After is { } value && value.All(char.IsAsciiLetter);
    }
}

internal sealed class Fallback : Heuristic
{
    public override int Priority => HeuristicPriority.Fallback;

    public override string Description => "no other rule applies";

    public override string Resolve(string name, IReadOnlyDictionary<string, string> environment) => "string";
}
