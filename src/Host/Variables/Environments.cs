namespace Envprobe.Host.Variables;

/// <summary>An environment is a dictionary in which an undefined variable has no key.</summary>
internal static class Environments
{
    public static void Assign(this Dictionary<string, string> environment, string name, string? value)
    {
        if (value is null)
            environment.Remove(name);
        else
            environment[name] = value;
    }

    public static void Apply(this Dictionary<string, string> environment, List<Change> changes) =>
        changes.ForEach(change => environment.Assign(change.Name, change.After));

    /// <summary>What differs, by name.</summary>
    public static List<Change> Compare(IReadOnlyDictionary<string, string> before, IReadOnlyDictionary<string, string> after)
    {
        var changes = new List<Change>();
        foreach (var (name, value) in before)
        {
            var newValue = after.GetValueOrDefault(name);
            if (newValue != value)
                changes.Add(new Change(name, value, newValue));
        }
        foreach (var (name, value) in after)
        {
            if (!before.ContainsKey(name))
                changes.Add(new Change(name, null, value));
        }
        changes.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        return changes;
    }
}
