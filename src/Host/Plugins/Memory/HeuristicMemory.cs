using Envprobe.Host.Json;

namespace Envprobe.Host.Plugins;

/// <summary>What a pure heuristic is, and what it has answered from a name alone. It holds no variable's value.</summary>
internal sealed class HeuristicMemory(string kind, int priority, string description, bool isGuess, bool knowsMarkers)
{
    /// <summary>Every command reads all of them.</summary>
    private const int MostAnswers = 2000;

    /// <summary>By name: a type's kind, or null for no opinion.</summary>
    private JsonObject answers = new();

    public string Kind => kind;

    public int Priority => priority;

    public string Description => description;

    public bool IsGuess => isGuess;

    /// <summary>Whether it could say of any variable that it marks another tool's activation.</summary>
    public bool KnowsMarkers => knowsMarkers;

    public bool HasNewAnswers { get; set; }

    public static HeuristicMemory FromJson(JsonNode node)
    {
        var json = node.AsObject();
        var kind = json["kind"].AsString();
        return new HeuristicMemory(
            kind,
            json["priority"].AsInteger(),
            json["description"].AsString(),
            json["isGuess"].AsBoolean(),
            json.Find("knowsMarkers")?.AsBoolean() ?? true
        )
        {
            answers = json["answers"].AsObject(),
        };
    }

    public JsonObject ToJson() =>
        new()
        {
            ["kind"] = kind,
            ["priority"] = priority,
            ["description"] = Storable(description),
            ["isGuess"] = isGuess,
            ["knowsMarkers"] = knowsMarkers,
            ["answers"] = answers,
        };

    public bool Knows(string name) => answers.Find(name) is not null;

    public string? AnswerFor(string name) => answers[name].AsStringOrNull();

    public void Remember(string name, string? answer)
    {
        if (answer is not null && answer != Storable(answer))
            return;
        if (answers.Names.Count == MostAnswers)
            answers = new JsonObject();
        answers[name] = answer;
        HasNewAnswers = true;
    }

    /// <summary>A plugin can give text that no stored file may hold, such as a NUL.</summary>
    private static string Storable(string text) => Platform.Terminal.Escape(text);
}
