using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>
/// Stands for a user's heuristic whose code is pure, and loads its plugin only for what it has not remembered. A name is
/// remembered if the heuristic answered without touching the environment, and has neither traits nor a note for it.
/// </summary>
internal sealed class RememberedHeuristic(UserPlugin plugin, HeuristicMemory memory) : Heuristic
{
    public override int Priority => memory.Priority;

    public override string Description => memory.Description;

    public override bool IsGuess => memory.IsGuess;

    /// <summary>Null if the plugin has failed.</summary>
    private Heuristic? Real
    {
        get
        {
            var heuristics = plugin.Load()?.Heuristics;
            return heuristics is not null && heuristics.Contains(memory.Kind) ? heuristics.Load(memory.Kind) : null;
        }
    }

    /// <returns>Null unless the plugin is pure.</returns>
    public static Heuristic? For(UserPlugin plugin, string kind)
    {
        var memory = plugin.Record.Memories.Find(one => one.Kind == kind);
        return memory is null ? null : new RememberedHeuristic(plugin, memory);
    }

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) =>
        memory.Knows(name) ? memory.AnswerFor(name) : AskAndRemember(name, environment);

    public override VariableTraits? GetTraits(string name) => Learn(name) ? null : Real?.GetTraits(name);

    public override VariableNote? GetNote(string name) => Learn(name) ? null : Real?.GetNote(name);

    public override IEnumerable<VariableNote> GetNotes() => Real?.GetNotes() ?? [];

    public override bool? IsSlip(Change change) => Real?.IsSlip(change);

    // Every change to a shell asks this of all its variables.
    internal override bool MarksActivation(string name) => memory.KnowsMarkers && base.MarksActivation(name);

    /// <summary>
    /// A rule of higher priority may spare this one from ever resolving the name, and it is still asked for traits.
    /// </summary>
    /// <returns>Whether the name is remembered.</returns>
    private bool Learn(string name)
    {
        if (!memory.Knows(name))
            AskAndRemember(name, ProcessInput.ReadEnvironment());
        return memory.Knows(name);
    }

    private string? AskAndRemember(string name, IReadOnlyDictionary<string, string> environment)
    {
        if (Real is not { } real)
            return null;
        var watched = new WatchedEnvironment(environment);
        var answer = real.Resolve(name, watched);
        var saysNoMore = !watched.WasTouched && real.GetTraits(name) is null && real.GetNote(name) is null;
        if (saysNoMore && !plugin.HasFailed)
            memory.Remember(name, answer);
        return answer;
    }
}
