using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Settings;

/// <summary>A setting for all the names that match a pattern, such as <c>SSH_*</c>.</summary>
internal sealed record PatternRule(string Pattern, bool IsTracked);

/// <summary>The tracking settings of one shell, or of the user. True tracks, false ignores, and null says nothing.</summary>
internal sealed class TrackingScope(string name, string folder)
{
    private const string DefaultKey = "default";
    private const string TrackKey = "explicit_track";
    private const string IgnoreKey = "explicit_ignore";

    private readonly JsonFile file = new(folder + "/variable_tracking.json");

    public string Name => name;

    public bool? Default => Stored.Default;

    private Rules Stored => field ??= file.Read(Parse) ?? new Rules(null, [], []);

    /// <summary>The longest pattern first, as it says the most. Of two as long, the one that ignores.</summary>
    private List<PatternRule> Patterns => field ??= ReadPatterns();

    public bool? ForName(string variable)
    {
        if (Stored.Ignored.Contains(variable))
            return false;
        return Stored.Tracked.Contains(variable) ? true : null;
    }

    public PatternRule? ForPattern(string variable) => Patterns.Find(rule => Glob.Matches(rule.Pattern, variable));

    /// <summary>Changes a variable's setting, or the default if <paramref name="variable"/> is null.</summary>
    public void Change(string? variable, bool? tracked) => file.Update(folder, root =>
        {
            var rules = Parse(root);
            root.Remove(DefaultKey);
            if ((variable is null ? tracked : rules.Default) is { } byDefault)
                root[DefaultKey] = byDefault;
            root[TrackKey] = Edited(rules.Tracked, variable, include: tracked == true);
            root[IgnoreKey] = Edited(rules.Ignored, variable, include: tracked == false);
        });

    private static JsonArray Edited(HashSet<string> names, string? variable, bool include)
    {
        if (variable is not null)
            _ = include ? names.Add(variable) : names.Remove(variable);
        return JsonArray.Of(names.Order(StringComparer.Ordinal), name => name);
    }

    private static Rules Parse(JsonObject root) =>
        new(
            root.Find(DefaultKey) is null or JsonNull ? null : root[DefaultKey].AsBoolean(),
            new HashSet<string>(PythonJson.ReadSet(root.Find(TrackKey))),
            new HashSet<string>(PythonJson.ReadSet(root.Find(IgnoreKey)))
        );

    private List<PatternRule> ReadPatterns()
    {
        var ignoring = Stored.Ignored.Where(Glob.IsPattern).Select(pattern => new PatternRule(pattern, IsTracked: false));
        var tracking = Stored.Tracked.Where(Glob.IsPattern).Select(pattern => new PatternRule(pattern, IsTracked: true));
        var rules = ignoring.Concat(tracking).ToList();
        return rules.Count < 2 ? rules : [.. rules.OrderByDescending(rule => rule.Pattern.Length)];
    }

    private sealed record Rules(bool? Default, HashSet<string> Tracked, HashSet<string> Ignored);
}
