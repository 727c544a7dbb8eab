using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>One of the two environments of <c>ep compare</c>.</summary>
internal sealed record ComparedSide(string Name, CurrentVariables Variables)
{
    /// <summary>Finds its secrets inside other values. They need not be those of this shell.</summary>
    public KnownSecrets Secrets =>
        field ??= Variables.SecretsAmong(Variables.Environment, [Variables.Environment.GetValueOrDefault("PWD", "")]);
}

/// <summary>What differs between two environments, in both directions.</summary>
internal sealed class Comparison
{
    private const string Undefined = "(not defined)";

    private readonly ComparedSide left;
    private readonly ComparedSide right;
    private readonly bool reveal;
    private readonly List<Differing> differing;

    public Comparison(ComparedSide left, ComparedSide right, bool reveal)
    {
        (this.left, this.right, this.reveal) = (left, right, reveal);
        var changes = Environments.Compare(left.Variables.Environment, right.Variables.Environment);
        changes.RemoveAll(change => LayerVariables.IsOwn(change.Name) || IsTerminalsOwn(change.Name));
        differing = changes.ConvertAll(Describe);
    }

    public bool AreAlike => differing.Count == 0;

    public void Print(Terminal terminal) => Table.Print(terminal, [.. differing.SelectMany(RowsOf)]);

    public JsonObject ToJson() =>
        new()
        {
            ["a"] = left.Name,
            ["b"] = right.Name,
            ["variables"] = JsonArray.Of(differing, one => new JsonObject
            {
                ["name"] = one.Name,
                ["a"] = one.Left,
                ["b"] = one.Right,
                ["onlyInA"] = JsonArray.Of(one.OnlyLeft),
                ["onlyInB"] = JsonArray.Of(one.OnlyRight),
                ["inOtherOrder"] = one.Swapped is not null,
            }),
        };

    /// <summary>The copies of entries that one list has more of than the other.</summary>
    private static List<string> Surplus(IReadOnlyList<string> entries, IReadOnlyList<string> others)
    {
        var counts = others.CountBy(entry => entry).ToDictionary();
        return [.. entries.Where(entry => (counts[entry] = counts.GetValueOrDefault(entry) - 1) < 0)];
    }

    private bool IsTerminalsOwn(string name) =>
        left.Variables.TraitsOf(name) is { DiffersByTerminal: true } or { ChangedByShell: true } or { IsPrompt: true };

    private Differing Describe(Change change)
    {
        Variable[] variables = [left.Variables.Get(change.Name), right.Variables.Get(change.Name)];
        var shown = new Differing(change.Name, Masked(change.Before, variables), Masked(change.After, variables));
        var list = variables[0].AsListFor(change.Before ?? "") ?? variables[1].AsListFor(change.After ?? "");

        // A separator may lie inside a secret, so a value with one is shown whole.
        var hasSecret = (shown.Left, shown.Right) != (change.Before, change.After);
        if (list is null || hasSecret || change.Before is null || change.After is null)
            return shown;

        var (onLeft, onRight) = (list.Parse(change.Before), list.Parse(change.After));
        var common = onLeft.Intersect(onRight).Zip(onRight.Intersect(onLeft), (first, second) => new[] { first, second });
        return shown with
        {
            OnlyLeft = Surplus(onLeft, onRight),
            OnlyRight = Surplus(onRight, onLeft),
            Swapped = common.FirstOrDefault(pair => pair[0] != pair[1]),
        };
    }

    /// <summary>What is a secret on either side is masked on both.</summary>
    private string? Masked(string? value, Variable[] variables)
    {
        if (value is null || reveal)
            return value;
        if (Array.Exists(variables, variable => variable.Type.IsSecret))
            return SecretSpan.Mask;

        List<SecretSpan> spans = [.. variables.SelectMany(variable => variable.Secrets.Find(value))];
        left.Secrets.Find(value, spans);
        right.Secrets.Find(value, spans);
        return SecretSpan.MaskPieces([value], SecretSpan.Joined(spans), gap: 0)[0];
    }

    private IEnumerable<string[]> RowsOf(Differing one)
    {
        static string Entry(string entry) => entry.Length == 0 ? "(an empty entry)" : entry;
        List<string[]> rows =
        [
            .. one.OnlyLeft.Select(entry => new[] { "", "only " + left.Name, Entry(entry) }),
            .. one.OnlyRight.Select(entry => new[] { "", "only " + right.Name, Entry(entry) }),
        ];
        if (one.Swapped is [var first, var second])
        {
            rows.Add(["", left.Name, $"has {Entry(first)} before {Entry(second)}"]);
            rows.Add(["", right.Name, $"has {Entry(second)} before {Entry(first)}"]);
        }

        if (rows.Count == 0)
            rows = [["", left.Name, one.Left ?? Undefined], ["", right.Name, one.Right ?? Undefined]];
        rows[0][0] = one.Name;
        return rows;
    }

    /// <summary>A variable that differs, with its two values as they are shown.</summary>
    private sealed record Differing(string Name, string? Left, string? Right)
    {
        public List<string> OnlyLeft { get; init; } = [];

        public List<string> OnlyRight { get; init; } = [];

        /// <summary>The first two entries that both lists have in another order, as they stand on the left.</summary>
        public string[]? Swapped { get; init; }
    }
}
