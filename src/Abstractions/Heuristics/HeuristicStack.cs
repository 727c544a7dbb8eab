namespace Envprobe;

/// <summary>A heuristic with the kind name it was registered under.</summary>
internal sealed record NamedHeuristic(string Kind, Heuristic Rule);

/// <summary>A heuristic's answer: a type's kind or <see cref="Heuristic.Unmanaged"/>.</summary>
internal sealed record Verdict(string TypeKind, NamedHeuristic By);

/// <summary>Asks heuristics in order of priority. The first answer wins.</summary>
internal sealed class HeuristicStack
{
    private readonly List<NamedHeuristic> ordered = [];

    /// <summary>A command asks this about every variable, and more than once.</summary>
    private readonly Dictionary<string, bool> markers = [];

    public HeuristicStack(KindRegistry<Heuristic> registry)
    {
        foreach (var kind in registry.LoadAll())
            ordered.Add(new NamedHeuristic(kind, registry.Load(kind)));
        ordered.Sort(InOrderOfAsking);
    }

    public Verdict? Resolve(string name, IReadOnlyDictionary<string, string> environment)
    {
        foreach (var heuristic in ordered)
        {
            if (heuristic.Rule.Resolve(name, environment) is { } kind)
                return new Verdict(kind, heuristic);
        }
        return null;
    }

    /// <summary>What every heuristic would answer, had it come first.</summary>
    public IEnumerable<string> AllAnswers(string name, IReadOnlyDictionary<string, string> environment) =>
        ordered.Select(heuristic => heuristic.Rule.Resolve(name, environment)).OfType<string>();

    /// <summary>What the heuristics that go by the value would answer, had no rule for the name come first.</summary>
    public List<string> GuessesFromValue(string name, IReadOnlyDictionary<string, string> environment)
    {
        var byValue = ordered.FindAll(heuristic => heuristic.Rule.Priority == HeuristicPriority.Value);
        return [.. byValue.Select(heuristic => heuristic.Rule.Resolve(name, environment)).OfType<string>()];
    }

    /// <summary>Whether any heuristic says so. None can take that back.</summary>
    public bool DecidesCode(string name) => ordered.Exists(heuristic => heuristic.Rule.GetTraits(name)?.DecidesCode == true);

    public VariableTraits GetTraits(string name)
    {
        foreach (var heuristic in ordered)
        {
            if (heuristic.Rule.GetTraits(name) is { } traits)
                return traits;
        }
        return VariableTraits.None;
    }

    /// <summary>Whether any heuristic takes the variable for the marker of another tool.</summary>
    public bool MarksActivation(string name)
    {
        if (!markers.TryGetValue(name, out var isMarker))
            markers[name] = isMarker = ordered.Exists(heuristic => heuristic.Rule.MarksActivation(name));
        return isMarker;
    }

    /// <summary>The notes on a variable, the most authoritative first.</summary>
    public List<VariableNote> GetNotes(string name, int leastPriority = int.MinValue)
    {
        var asked = ordered.FindAll(heuristic => heuristic.Rule.Priority >= leastPriority);
        return [.. asked.Select(heuristic => heuristic.Rule.GetNote(name)).OfType<VariableNote>()];
    }

    /// <summary>The notes on all variables, the most authoritative source's first.</summary>
    public IEnumerable<VariableNote> GetAllNotes() => ordered.SelectMany(heuristic => heuristic.Rule.GetNotes());

    private static int InOrderOfAsking(NamedHeuristic left, NamedHeuristic right)
    {
        var byPriority = right.Rule.Priority.CompareTo(left.Rule.Priority);
        return byPriority != 0 ? byPriority : string.CompareOrdinal(left.Kind, right.Kind);
    }
}
