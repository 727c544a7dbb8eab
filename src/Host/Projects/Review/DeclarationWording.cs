using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Puts declarations, and what has become of them, into the words of a review.</summary>
internal static class DeclarationWording
{
    private const string InStage = " in ";

    /// <summary>All in one set. What a stage adds to stands under a key such as "HOST in prod".</summary>
    public static Declarations ToKeep(List<StageDefinition> definitions)
    {
        var kept = definitions[0].Definition.Declarations.All;
        foreach (var stage in definitions[1..])
        {
            var names = stage.OwnParts.SelectMany(part => part.Json?.ReadDeclarations(owner: "") ?? []).Select(one => one.Name);
            var sums = names.Select(name => stage.Definition.Declarations.Of(name)!);
            kept.AddRange(sums.Select(sum => sum with { Name = sum.Name + InStage + stage.Key }));
        }

        return new Declarations(kept);
    }

    /// <param name="kept">From <see cref="ToKeep"/>.</param>
    public static Declarations SecretsIn(Declarations kept) =>
        new(kept.OnlySecrets.All.ConvertAll(secret => secret with { Name = secret.Name.Split(InStage)[0] }));

    public static ReviewLine LineFor(SnapshotPart part, Declaration declaration)
    {
        string?[] texts = [.. declaration.Choices ?? [], declaration.Pattern?.Text, declaration.Description];
        return new ReviewLine(part, [.. texts.OfType<string>().Select(QuotedText.Open)], quoted => Sentence(declaration, quoted));
    }

    /// <summary>
    /// Each variable that may now have a value which was refused before, or is no longer masked, with the reasons.
    /// </summary>
    public static List<string> Weakened(Declarations earlier, Declarations now)
    {
        var weakened = new List<string>();
        foreach (var key in earlier.All.Concat(now.All).Select(declaration => declaration.Name).Distinct())
        {
            // A stage that says nothing of a variable has the project's own declaration.
            Declaration? In(Declarations kept) => kept.Of(key) ?? kept.Of(key.Split(InStage)[0]);
            if (In(earlier) is { } old && Losses(old, In(now) ?? new Declaration(key, old.Owner)) is [_, ..] losses)
                weakened.Add($"{key} ({(In(now) is null ? "removed: " : "")}{string.Join(", ", losses)})");
        }

        return weakened;
    }

    /// <summary>Whether another type or pattern takes more values cannot be told, so any change of those counts.</summary>
    private static List<string> Losses(Declaration old, Declaration now)
    {
        var losses = new List<string>();
        if (old.IsSecret && !now.IsSecret)
            losses.Add("no longer secret");
        if (old.IsRequired == true && now.IsRequired != true)
            losses.Add("no longer required");
        if (old.Kind is not null && old.Kind != now.Kind)
            losses.Add(now.Kind is null ? "no type" : "another type");
        if (old.Choices is not null && now.Choices?.Except(old.Choices).Any() != false)
            losses.Add(now.Choices is null ? "no list of choices" : "more choices");
        if (old.Pattern is not null && old.Pattern.Text != now.Pattern?.Text)
            losses.Add(now.Pattern is null ? "no pattern" : "another pattern");
        return losses;
    }

    /// <param name="quoted">The choices, the pattern and the description, as far as it has them.</param>
    private static string Sentence(Declaration declaration, string[] quoted)
    {
        var count = declaration.Choices?.Count ?? 0;
        var shown = declaration with
        {
            Choices = declaration.Choices is null ? null : [.. quoted[..count]],
            Pattern = declaration.Pattern is null ? null : new LinearPattern(quoted[count]),
        };
        var clauses = shown.Clauses;
        if (declaration.Description is not null)
            clauses.Add("described as " + quoted[^1]);
        return "declare " + ExactText.Short(declaration.Name) + (clauses.Count == 0 ? "" : ": " + string.Join("; ", clauses));
    }
}
