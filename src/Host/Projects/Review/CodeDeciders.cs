using Envprobe.Host.Evaluation;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Which of a project's variables decide what code runs, and which have no effect.</summary>
internal sealed class CodeDeciders
{
    private readonly Dictionary<string, string> deciders = [];
    private readonly Dictionary<string, string> ignored = [];

    /// <param name="heuristics">With the user's plugins. They are asked for the traits of valid names, and see no value.</param>
    public CodeDeciders(List<Statement> all, CurrentVariables rules, HeuristicStack heuristics, Tracking tracking)
    {
        foreach (var name in all.Select(statement => statement.Name).Distinct().Order(StringComparer.Ordinal))
        {
            var asked = VariableName.IsPortable(name) ? heuristics : rules.Heuristics;
            if (!rules.Get(name).IsManaged)
                ignored[name] = "is ignored";
            else if (tracking.IsLeftAloneInNewShells(name, asked.GetTraits(name)))
                ignored[name] = "is ignored, unless you track it";
            if (asked.DecidesCode(name))
                deciders[name] = name;
        }

        var statements = all.ToLookup(statement => statement.Name);
        var waiting = new Queue<string>(deciders.Keys);
        while (waiting.TryDequeue(out var name))
        {
            foreach (var source in statements[name].SelectMany(statement => statement.Sources.Keys))
            {
                if (deciders.TryAdd(source, deciders[name]))
                    waiting.Enqueue(source);
            }
        }
    }

    /// <returns>The variable itself if it decides what code runs, or one that does and is built from it; else null.</returns>
    public string? DeciderFor(string name) => deciders.GetValueOrDefault(name);

    /// <returns>Null for a variable that applies.</returns>
    public string? WordsIfIgnored(string name) => ignored.GetValueOrDefault(name);
}
