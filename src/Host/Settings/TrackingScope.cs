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

    public void ChangeDefault(bool? isTracked) => Update(rules => rules with { Default = isTracked });

    /// <param name="variable">A name or a pattern.</param>
    /// <param name="isTracked">Null removes its setting.</param>
    public void Change(string variable, bool? isTracked) =>
        Update(rules =>
        {
            rules.Tracked.Remove(variable);
            rules.Ignored.Remove(variable);
            if (isTracked == true)
                rules.Tracked.Add(variable);
            if (isTracked == false)
                rules.Ignored.Add(variable);
            return rules;
        });

    private static Rules Parse(JsonObject root)
    {
        bool? byDefault = root.Find(DefaultKey) is null or JsonNull ? null : root[DefaultKey].AsBoolean();
        var tracked = new HashSet<string>(PythonJson.ReadSet(root.Find(TrackKey)));
        var ignored = new HashSet<string>(PythonJson.ReadSet(root.Find(IgnoreKey)));
        return new Rules(byDefault, tracked, ignored);
    }

    private void Update(Func<Rules, Rules> edit) =>
        file.Update(folder, root =>
        {
            var rules = edit(Parse(root));
            root.Remove(DefaultKey);
            if (rules.Default is { } byDefault)
                root[DefaultKey] = byDefault;
            root[TrackKey] = JsonArray.Of(rules.Tracked.Order(StringComparer.Ordinal));
            root[IgnoreKey] = JsonArray.Of(rules.Ignored.Order(StringComparer.Ordinal));
        });

    private List<PatternRule> ReadPatterns()
    {
        var ignoring = Stored.Ignored.Where(Glob.IsPattern).Select(pattern => new PatternRule(pattern, IsTracked: false));
        var tracking = Stored.Tracked.Where(Glob.IsPattern).Select(pattern => new PatternRule(pattern, IsTracked: true));
        var rules = ignoring.Concat(tracking).ToList();
        return rules.Count < 2 ? rules : [.. rules.OrderByDescending(rule => rule.Pattern.Length)];
    }

    private sealed record Rules(bool? Default, HashSet<string> Tracked, HashSet<string> Ignored);
}
