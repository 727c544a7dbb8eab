using Envprobe.Host.Json;

namespace Envprobe.Host.Variables;

/// <summary>What a project says that a variable is, whoever gives its value. Null stands for what it does not say.</summary>
/// <param name="Owner">The name of the project or snapshot.</param>
internal sealed record Declaration(string Name, string Owner)
{
    /// <summary>The keys of a variable's entry that declare, in the order in which they are written.</summary>
    public static readonly string[] Keys = ["type", "choices", "pattern", "secret", "required", "description"];

    public string? Kind { get; init; }

    public List<string>? Choices { get; init; }

    public LinearPattern? Pattern { get; init; }

    public bool IsSecret { get; init; }

    public bool? IsRequired { get; init; }

    public string? Description { get; init; }

    /// <summary>
    /// The throwaway value that a project's shared file spells out for a secret, such as <c>postgres</c>. Everybody knows it, so
    /// it does not make secrets of the other values that have it in them.
    /// </summary>
    public string? SharedValue { get; init; }

    /// <summary>Whether it says what a value must be.</summary>
    public bool HasRules => Kind is not null || Choices is not null || Pattern is not null;

    public string WhyUnchecked => $"no working plugin offers its type '{Kind}'";

    /// <summary>All but the description, each in a few words.</summary>
    public List<string> Clauses
    {
        get
        {
            string?[] clauses =
            [
                Kind is null ? null : $"of type '{Kind}'",
                Choices is null ? null : "one of " + string.Join(", ", Choices),
                Pattern is null ? null : "matches " + Pattern.Text,
                IsSecret ? "secret" : null,
                IsRequired switch { true => "required", false => "not required", null => null },
            ];
            return [.. clauses.OfType<string>()];
        }
    }

    /// <summary>Takes the keys that it knows. The pattern is not compiled.</summary>
    public static Declaration FromJson(string name, string owner, JsonObject json) =>
        new(name, owner)
        {
            Kind = json.Find("type")?.AsString(),
            Choices = json.Find("choices")?.AsArray().ConvertAll(choice => choice.AsScalar() ?? choice.AsString()),
            Pattern = json.Find("pattern") is { } pattern ? new LinearPattern(pattern.AsString()) : null,
            IsSecret = json.Find("secret")?.AsBoolean() ?? false,
            IsRequired = json.Find("required")?.AsBoolean(),
            Description = json.Find("description")?.AsString(),
        };

    public JsonObject ToJson()
    {
        var json = new JsonObject();
        if (Kind is not null)
            json["type"] = Kind;
        if (Choices is not null)
            json["choices"] = JsonArray.Of(Choices);
        if (Pattern is not null)
            json["pattern"] = Pattern.Text;
        if (IsSecret)
            json["secret"] = true;
        if (IsRequired is { } isRequired)
            json["required"] = isRequired;
        if (Description is not null)
            json["description"] = Description;
        return json;
    }

    /// <summary>What a later one says wins, key by key. But nothing makes a secret plain.</summary>
    public Declaration Plus(Declaration later) =>
        later with
        {
            Kind = later.Kind ?? Kind,
            Choices = later.Choices ?? Choices,
            Pattern = later.Pattern ?? Pattern,
            IsSecret = later.IsSecret || IsSecret,
            IsRequired = later.IsRequired ?? IsRequired,
            Description = later.Description ?? Description,
            SharedValue = later.SharedValue ?? SharedValue,
        };
}
