namespace Envprobe.Heuristics;

/// <summary>Knows the tokens that say what they are, whatever their variable is called.</summary>
internal sealed class SecretValue : Heuristic
{
    private static readonly string[] Beginnings =
    [
        "ghp_", "gho_", "ghs_", "ghu_", "github_pat_", "glpat-", "sk_live_", "sk_test_", "rk_live_", "whsec_", "sk-ant-", "sk-proj-",
        "xoxb-", "xoxp-", "AGE-SECRET-KEY-",
    ];

    public override int Priority => HeuristicPriority.Value;

    public override string Description => "its value looks like a token or a private key";

    public override bool IsGuess => true;

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment)
    {
        if (!environment.TryGetValue(name, out var value))
            return null;
        foreach (var beginning in Beginnings)
        {
            if (value.StartsWith(beginning, StringComparison.Ordinal))
                return "secret";
        }
        var isPem = value.StartsWith("-----BEGIN ", StringComparison.Ordinal);
        return isPem && value.Contains("PRIVATE KEY", StringComparison.Ordinal) ? "secret" : null;
    }
}
