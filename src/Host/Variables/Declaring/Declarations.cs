using Envprobe.Host.Json;

namespace Envprobe.Host.Variables;

/// <summary>The declarations of some files or layers, added up. It never changes.</summary>
internal sealed class Declarations
{
    public static readonly Declarations None = new([]);

    private readonly Dictionary<string, Declaration> byName = [];

    /// <param name="inOrder">The later ones add to the earlier.</param>
    public Declarations(List<Declaration> inOrder)
    {
        foreach (var declaration in inOrder)
            byName[declaration.Name] = Of(declaration.Name)?.Plus(declaration) ?? declaration;
    }

    public bool IsEmpty => byName.Count == 0;

    public List<Declaration> All => [.. byName.Values];

    public List<string> SecretNames => All.FindAll(one => one.IsSecret).ConvertAll(one => one.Name);

    public Declarations OnlySecrets =>
        new(All.FindAll(one => one.IsSecret).ConvertAll(one => new Declaration(one.Name, one.Owner) { IsSecret = true }));

    public static Declarations FromJson(JsonNode? stored, string owner)
    {
        if (stored?.AsObject() is not { } json)
            return None;

        Declaration Read(string name, JsonObject members) =>
            Declaration.FromJson(name, owner, members) with { SharedValue = members.Find("sharedValue")?.AsString() };
        return new([.. json.Names.Select(name => Read(name, json[name].AsObject()))]);
    }

    public JsonObject ToJson(bool isForJournal = false)
    {
        var json = new JsonObject();
        foreach (var (name, declaration) in byName)
        {
            json[name] = declaration.ToJson();
            if (isForJournal && declaration.SharedValue is { } value)
                json[name].AsObject()["sharedValue"] = value;
        }
        return json;
    }

    public Declaration? Of(string name) => byName.GetValueOrDefault(name);

    public bool IsSecret(string name) => Of(name)?.IsSecret == true;

    /// <summary>Whether a value of a variable is a declared secret that has to be looked for inside other values too.</summary>
    public bool IsSecret(string name, string? value) => Of(name) is { IsSecret: true } secret && value != secret.SharedValue;

    public bool IsSameAs(Declarations other) => JsonWriter.WriteLine(ToJson()) == JsonWriter.WriteLine(other.ToJson());

    public Declarations Plus(Declarations later)
    {
        if (IsEmpty || later.IsEmpty)
            return IsEmpty ? later : this;
        return new([.. byName.Values, .. later.byName.Values]);
    }
}
